import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ROOT } from '../../scripts/paths.js'
import { prepareStories } from '../../scripts/storybook-site.js'
import { pack, run } from '../install/project.js'
import { StorybookWindow } from './window.js'

const storybook = new StorybookWindow()
const folder = mkdtempSync(join(tmpdir(), 'drapery-panels-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** What the side panel shows of each story. */
const sliders = []
const codes = new Map()

function measureSlider(input) {
  const [track, label, panel] = [input, input.nextElementSibling, input.closest('#storybook-panel-root')].map(
    (element) => element.getBoundingClientRect(),
  )
  return {
    name: input.name,
    width: track.width,
    shown: Number.parseFloat(input.nextElementSibling.textContent),
    inPanel: track.left >= panel.left && label.right <= panel.right,
  }
}

beforeAll(async () => {
  const { page } = storybook
  // The introduction has no panel.
  const [introduction, ...stories] = await prepareStories(page)
  await storybook.open(introduction.id)
  const panel = page.locator('#storybook-panel-root')
  let last = ''
  for (const { id, args, argTypes } of stories) {
    await storybook.select(id)
    await panel.getByRole('tab', { name: 'Code' }).click()
    const changed = await page.waitForFunction((last) => {
      const code = document.querySelector('#storybook-panel-root pre')?.textContent
      return code !== last && code?.includes('import ') && code
    }, last)
    last = await changed.jsonValue()
    codes.set(id, last)

    await panel.getByRole('tab', { name: 'Controls' }).click()
    for (const name of Object.keys(args).filter((name) => argTypes[name].control?.type === 'range')) {
      const slider = await panel.locator(`input[type=range][name=${name}]`).evaluate(measureSlider)
      sliders.push({ id, value: args[name], ...slider })
    }
  }
})

test('in the default layout, every slider has a track of 100 px or more, and shows its value', () => {
  expect(sliders.length).toBeGreaterThan(100)
  expect(sliders.filter(({ width, inPanel, shown, value }) => width < 100 || !inPanel || shown !== value)).toEqual([])
})

/** Saves a panel's text as the files that it names, and returns the path of the first. */
function save(id, code) {
  const parts = code.startsWith('// ---- ') ? code.split(/^\/\/ ---- (\S+) ----$/m).slice(1) : ['example.tsx', code]
  mkdirSync(join(folder, 'src', id), { recursive: true })
  for (let i = 0; i < parts.length; i += 2) writeFileSync(join(folder, 'src', id, parts[i]), parts[i + 1])
  return join(folder, 'src', id, parts[0])
}

test('the text of every Code panel compiles and bundles against the packed library', async () => {
  const modules = join(folder, 'node_modules')
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  await run(`npm install --offline --no-audit --no-fund "${(await pack(folder)).tarball}"`, folder)
  const peers = ['three', 'react', '@react-three']
  for (const name of [...peers, '@types', 'vite']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction')
  }
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: 'nodenext', jsx: 'react-jsx' }
  const config = { compilerOptions: { ...compilerOptions, types: ['vite/client'] }, include: ['src'] }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  const entryPoints = [...codes].map(([id, code]) => save(id, code))

  expect(entryPoints.length).toBeGreaterThan(40)
  expect(await run(`"${join(ROOT, 'node_modules', '.bin', 'tsc')}"`, folder)).toBe('')
  const external = peers.flatMap((name) => [name, `${name}/*`])
  const bundle = await build({ entryPoints, external, bundle: true, format: 'esm', outdir: 'out', write: false })
  expect(bundle.warnings).toEqual([])
})

test('the mouse takes a slider to its end, and the Code panel follows', async () => {
  const { page } = storybook
  await storybook.open('wind-flag--in-gusts')
  const { x, y, width, height } = await page.getByRole('slider', { name: 'heading' }).boundingBox()
  await page.mouse.move(x + width / 2, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x - 30, y, { steps: 3 })
  await page.mouse.up()
  await page.getByRole('tab', { name: 'Code' }).click()
  await expect.poll(() => page.locator('#storybook-panel-root pre').first().textContent()).toContain('heading={-180}')
})
