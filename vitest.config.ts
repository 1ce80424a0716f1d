import { playwright } from '@vitest/browser-playwright'
import { defaultExclude, defineConfig } from 'vitest/config'
import { launchOptions } from './scripts/browser.js'
import { sourceAliases } from './scripts/paths.js'

/** Only a hang should time out: no test measures time, and shared machines are slow and noisy. */
const TIMEOUT_MS = 180_000

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['{packages,tests,stories,bench,scripts}/**/*.test.ts'],
          exclude: [...defaultExclude, 'tests/{install,setups}/**'],
          execArgv: ['--expose-gc'],
        },
      },
      {
        extends: true,
        // A dependency that Vite finds late reloads the page in the middle of a test.
        optimizeDeps: {
          entries: ['{packages,tests}/**/*.browser.test.tsx', 'stories/**/*.tsx', '!**/node_modules/**'],
          include: ['react/jsx-dev-runtime', 'react-dom/client', 'react-dom/server'],
        },
        test: {
          name: 'browser',
          include: ['{packages,tests,stories}/**/*.browser.test.tsx'],
          // Software WebGL takes every core, so these run one at a time, after the others.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            connectTimeout: TIMEOUT_MS,
            provider: playwright({ launchOptions: launchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
      {
        extends: true,
        test: {
          name: 'install',
          include: ['tests/install/*.test.ts'],
          // These build the packages, and so must not run while anything else reads the generated kernels.
          fileParallelism: false,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
})
