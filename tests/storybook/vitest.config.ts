import { defineConfig } from 'vitest/config'

/** Only a hang should time out. */
const TIMEOUT_MS = 300_000

// These use the built Storybook, in its own window, with a real mouse and keyboard: npm run test:storybook
export default defineConfig({
  test: {
    include: ['tests/storybook/*.test.ts'],
    // Drawing in software takes every core.
    fileParallelism: false,
    testTimeout: TIMEOUT_MS,
    // One hook visits every story.
    hookTimeout: 4 * TIMEOUT_MS,
    expect: { poll: { timeout: TIMEOUT_MS / 5 } },
  },
})
