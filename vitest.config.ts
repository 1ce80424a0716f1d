import { join } from 'node:path'
import { playwright } from '@vitest/browser-playwright'
import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'
import { launchOptions, WEBGPU_FLAGS } from './scripts/browser.js'
import { exampleFiles } from './scripts/example-files.js'
import { ROOT, sourceAliases } from './scripts/paths.js'

/** Only a hang should time out: no test measures time, and shared machines are slow and noisy. */
const TIMEOUT_MS = 180_000

/** What V8 inlines decides what is allocated. Compiled on another thread, that would depend on the machine's load. */
const NODE_FLAGS: string[] = ['--expose-gc', '--no-concurrent-recompilation']

/** Tests that also run against the checked kernels: those with random or malformed input, and the golden scenes. */
const CHECKED_TESTS: string[] = [
  'packages/{core,three}/src/**/{random-use,properties,messy,bad-input}.test.ts',
  'packages/three/src/**/{grow,triangles}.test.ts',
  'packages/core/src/worker/worker.test.ts',
  'packages/core/src/scene/islands.test.ts',
  'packages/three/src/colliders/skinned.test.ts',
  'tests/golden/*.test.ts',
]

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
    plugins: [exampleFiles()],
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
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['{packages,tests,stories,bench,scripts}/**/*.test.ts'],
          exclude: [...defaultExclude, 'tests/{install,released,setups,storybook}/**', 'packages/core/checked/**'],
          execArgv: NODE_FLAGS,
        },
      },
      {
        extends: true,
        resolve: {
          alias: [
            {
              find: /^.*\/generated\/((hair-)?binary)\.js$/,
              replacement: join(ROOT, 'packages/core/checked/generated/$1.ts'),
            },
          ],
        },
        test: {
          name: 'checked',
          include: ['packages/core/checked/*.test.ts', ...CHECKED_TESTS],
          execArgv: NODE_FLAGS,
          // Every access calls into JavaScript, so random use gets fewer runs than it has unchecked.
          env: { RUNS: '8' },
          globalSetup: 'packages/core/checked/build.ts',
          setupFiles: 'packages/core/checked/setup.ts',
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
