import { playwright } from '@vitest/browser-playwright'
import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'
import { launchOptions, WEBGPU_FLAGS } from './scripts/browser.js'
import { sourceAliases } from './scripts/paths.js'

/** Only a hang should time out: no test measures time, and shared machines are slow and noisy. */
const TIMEOUT_MS = 180_000

function inBrowser(
  name: string,
  groupOrder: number,
  {
    include,
    exclude = [],
    stories = [],
    flags,
  }: Partial<Record<'exclude' | 'stories' | 'flags', string[]>> & { include: string[] },
): TestProjectInlineConfiguration {
  return {
    extends: true,
    // A dependency that Vite finds late reloads the page in the middle of a test.
    optimizeDeps: {
      entries: [...include, ...stories, '!**/node_modules/**'],
      include: ['react/jsx-dev-runtime', 'react-dom/client', 'react-dom/server'],
    },
    test: {
      name,
      include,
      exclude: [...defaultExclude, ...exclude],
      // Drawing in software takes every core, so these run one at a time, after the others.
      fileParallelism: false,
      sequence: { groupOrder },
      browser: {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        connectTimeout: TIMEOUT_MS,
        provider: playwright({ launchOptions: launchOptions(flags) }),
        instances: [{ browser: 'chromium' }],
      },
    },
  }
}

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
          exclude: [...defaultExclude, 'tests/{install,released,setups}/**'],
          // What V8 inlines decides what is allocated. Compiled on another thread, that would depend on the machine's load.
          execArgv: ['--expose-gc', '--no-concurrent-recompilation'],
        },
      },
      inBrowser('browser', 1, {
        include: ['{packages,tests,stories}/**/*.browser.test.tsx'],
        exclude: ['tests/gpu/**'],
        stories: ['stories/**/*.stories.tsx'],
      }),
      inBrowser('gpu', 2, { include: ['tests/gpu/*.browser.test.tsx'], flags: WEBGPU_FLAGS }),
      {
        extends: true,
        test: {
          name: 'install',
          include: ['tests/{install,released}/*.test.ts'],
          // These build the packages, and so must not run while anything else reads the generated kernels.
          fileParallelism: false,
          sequence: { groupOrder: 3 },
        },
      },
    ],
  },
})
