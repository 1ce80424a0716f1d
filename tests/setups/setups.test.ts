import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { WEBGPU_FLAGS } from '../../scripts/browser.js'
import { ROOT } from '../../scripts/paths.js'
import { pack, run } from '../install/project.js'
import { App, serve } from './app.js'
import { blue, expectClothOn, expectExampleToWork, expectPartsToDraw, red, sun } from './expectations.js'
import { visit } from './visit.js'

const folder = mkdtempSync(join(tmpdir(), 'drapery-setups-'))
let tarball: string
beforeAll(async () => {
  tarball = (await pack(folder)).tarball
})
afterAll(() => rmSync(folder, { recursive: true, force: true }))

const install = (example: string, name: string, versions = {}) =>
  App.install(example, join(folder, name), { drapery: `file:${tarball}`, ...versions })

describe('Vite', () => {
  let app: App
  beforeAll(async () => {
    app = await install('vite', 'vite')
    await app.run('npm run build')
  })

  test('the production build draws', async () => {
    await expectExampleToWork(await visit(await serve(join(app.folder, 'dist'))))
  })

  test("a strict Content-Security-Policy needs only 'wasm-unsafe-eval'", async () => {
    const headers = { 'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" }
    await expectExampleToWork(await visit(await serve(join(app.folder, 'dist'), headers)))
  })

  test('without that, an image stays plain, and the cure is named once', async () => {
    const headers = { 'Content-Security-Policy': "default-src 'self'" }
    const { page, sees, complaints } = await visit(await serve(await app.buildPage('image.tsx'), headers))
    await sees('img', sun, 0.05)
    await expect.poll(() => complaints.filter((text) => text.includes("needs 'wasm-unsafe-eval'"))).toHaveLength(1)
    expect(await page.locator('canvas').count()).toBe(0)
  })

  test('an edit under hot reload changes the running cloth, and leaves one of it', async () => {
    const visitor = await visit(await app.start('vite/bin/vite.js', '--host', '127.0.0.1', '--port', '0'))
    await expectExampleToWork(visitor)
    const canvas = await visitor.page.locator('#banner canvas').elementHandle()

    app.edit('src/banner.tsx', (text) => text.replace('crimson', 'blue').replace('"silk"', '"cotton"'))
    await visitor.sees('#banner', blue, 0.1)
    // A cloth of the first size that stayed behind would keep the view from clearing.
    app.edit('src/banner.tsx', (text) => text.replace('1.5, 1, 47, 31', '0.6, 1, 11, 19'))
    await visitor.sees('#banner', (...rgb) => !blue(...rgb) && !red(...rgb), 0.8)
    await visitor.sees('#banner', blue, 0.04)
    await visitor.seesMotion('#banner')
    expect(await canvas?.evaluate((element) => element.isConnected), 'the page was not loaded again').toBe(true)
    expect(visitor.complaints).toEqual([])
  })

  test('the worker needs no setting; under a strict policy it falls back, or takes a script', async () => {
    const site = await app.buildPage('worker-main.tsx')
    await expectClothOn('worker', await visit(await serve(site)))
    const headers = { 'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" }
    const strict = await serve(site, headers)
    await expectClothOn('worker', await visit(`${strict}?script`))
    const complaints = await expectClothOn('main', await visit(strict))
    expect(complaints.filter((text) => text.startsWith('drapery'))).toEqual([expect.stringContaining('worker-src')])

    const developing = await app.start('vite/bin/vite.js', 'pages', '--host', '127.0.0.1', '--port', '0')
    await expectClothOn('worker', await visit(developing))
  })

  test('WebGPURenderer draws every part', async () => {
    const visitor = await visit(`${await serve(await app.buildPage('parts.tsx'))}?webgpu`, WEBGPU_FLAGS)
    await expectPartsToDraw(visitor)
    expect(await visitor.page.title()).toBe('WebGPU')
    await visitor.sees('#hair', red, 0.02)
    expect(visitor.complaints).toEqual([])
  })
})

test('Next renders the image on the server, and the production build draws, in a worker too', async () => {
  const app = await install('next', 'next')
  cpSync(join(import.meta.dirname, 'pages/worker.tsx'), join(app.folder, 'app/worker/page.tsx'))
  // Next gives a page props of its own.
  app.edit('app/worker/page.tsx', (text) => text.replace(/Page\(.*\):/, 'Page():').replace('{ create }', ''))
  await app.run('npm run build')
  const address = await app.start('next/dist/bin/next', 'start', '--hostname', '127.0.0.1', '--port', '0')
  expect(await (await fetch(address)).text()).toMatch(/<img [^>]*alt="A yellow sun over green hills"/)
  await expectExampleToWork(await visit(address))
  await expectClothOn('worker', await visit(`${address}/worker`))
})

test('drapery/three draws with no React installed', async () => {
  const react = ['react', 'react-dom', '@react-three/fiber', '@types/react', '@types/react-dom', '@vitejs/plugin-react']
  const app = await install('vite', 'no-react', Object.fromEntries(react.map((name) => [name, null])))
  rmSync(join(app.folder, 'vite.config.ts'))
  expect(existsSync(join(app.folder, 'node_modules', 'react'))).toBe(false)
  const { sees, seesMotion, complaints } = await visit(await serve(await app.buildPage('three.ts')))
  await sees('canvas', red, 0.1)
  await seesMotion('canvas')
  expect(complaints).toEqual([])
})

test('the oldest peers that package.json allows compile and draw', async () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  const oldest = Object.fromEntries(
    Object.entries<string>(peerDependencies).map(([name, range]) => [name, range.replace(/^\D+/, '')]),
  )
  const { react, three } = oldest
  const companions = { 'react-dom': react, '@types/react': react, '@types/react-dom': react, '@types/three': three }
  const app = await install('vite', 'oldest', { ...oldest, ...companions })
  // fiber 9.0.0 needs this, and does not say so.
  await app.run('npm install --no-audit --no-fund use-sync-external-store@1')
  await app.run('npm run build')
  await expectExampleToWork(await visit(await serve(join(app.folder, 'dist'))))

  const visitor = await visit(await serve(await app.buildPage('parts.tsx')))
  await expectPartsToDraw(visitor)
  await visitor.sees('#hair', red, 0.02)
  expect(visitor.complaints).toEqual([])
})

test('the newest three draws every part, since hair patches its shaders', async () => {
  const app = await install('vite', 'newest', { three: 'latest' })
  const visitor = await visit(await serve(await app.buildPage('parts.tsx')))
  await expectPartsToDraw(visitor)
  await visitor.sees('#hair', red, 0.02)
  expect(visitor.complaints).toEqual([])
})

test('publint and attw find no fault in the package', async () => {
  const tools = join(folder, 'tools')
  mkdirSync(tools)
  await run('npm install --prefix . --no-audit --no-fund publint@0.3.25 @arethetypeswrong/cli@0.18.5', tools)
  expect(await run(`npx --no -- publint run "${tarball}" --strict`, tools)).toContain('All good')
  await run(`npx --no -- attw "${tarball}" --profile esm-only --no-definitely-typed`, tools)
})
