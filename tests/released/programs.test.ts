// The programs were written against version 0.1.0, and are never edited: see docs/testing.md.
import { join } from 'node:path'
import { build } from 'esbuild'
import { chromium } from 'playwright'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchOptions } from '../../scripts/browser.js'
import { ROOT } from '../../scripts/paths.js'
import { run } from '../install/project.js'

const OUT = join(import.meta.dirname, 'dist')

beforeAll(async () => {
  await run('npm run build', ROOT)
  await run('npx tsc -p programs', import.meta.dirname)
})

test.for(['core', 'classic', 'three', 'gpu', 'errors'])('the released program %s runs in Node', async (name) => {
  const script = `await (await import('./${name}.js')).main(); console.log('done')`
  expect(await run(`node --input-type=module -e "${script}"`, OUT)).toContain('done')
})

test.for(['react', 'worker', 'drag-controls'])('the released program %s runs in a browser', async (name) => {
  const { outputFiles } = await build({
    entryPoints: [join(OUT, `${name}.js`)],
    tsconfigRaw: {}, // The repository's paths lead to the source.
    bundle: true,
    globalName: 'program',
    write: false,
  })
  const browser = await chromium.launch(launchOptions())
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: { width: 320, height: 240 } })
  // The program that provokes an error catches it, but fiber reports it to the page as well.
  const uncaught = new Promise((_, reject) =>
    page.on('pageerror', (error) => /slik/.test(error.message) || reject(error)),
  )
  await page.addScriptTag({ content: outputFiles[0].text })
  expect(await Promise.race([uncaught, page.evaluate("Promise.resolve(program.main()).then(() => 'done')")])).toBe(
    'done',
  )
})
