import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { pack } from '../install/project.js'
import { App, serve } from './app.js'
import { expectClothOn, expectExampleToWork, expectPartsToDraw, red } from './expectations.js'
import { visitInFirefox } from './firefox.js'

const folder = mkdtempSync(join(tmpdir(), 'drapery-firefox-'))
let app: App
beforeAll(async () => {
  const { tarball } = await pack(folder)
  app = await App.install('vite', join(folder, 'vite'), { drapery: `file:${tarball}` })
})
afterAll(() => rmSync(folder, { recursive: true, force: true }))

test('the example draws its cloth and its image', async () => {
  await app.run('npm run build')
  await expectExampleToWork(await visitInFirefox(await serve(join(app.folder, 'dist'))))
})

test('colliders, a garment, hair and the overlays draw', async () => {
  const visitor = await visitInFirefox(await serve(await app.buildPage('parts.tsx')))
  await expectPartsToDraw(visitor)
  await visitor.sees('#hair', red, 0.02)
  expect(visitor.complaints).toEqual([])
})

test('cloth runs in the worker', async () => {
  await expectClothOn('worker', await visitInFirefox(await serve(await app.buildPage('worker-main.tsx'))))
})
