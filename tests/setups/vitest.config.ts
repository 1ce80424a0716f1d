import { defineConfig } from 'vitest/config'

/** Each check installs packages and builds an app. */
const TIMEOUT_MS = 600_000

export default defineConfig({
  test: { include: ['tests/setups/*.test.ts'], testTimeout: TIMEOUT_MS, hookTimeout: TIMEOUT_MS },
})
