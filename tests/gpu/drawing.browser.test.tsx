import { readBack } from 'drapery/gpu'
import { ClothMesh } from 'drapery/three'
import {
  DirectionalLight,
  DoubleSide,
  Mesh,
  MeshStandardMaterial,
  OrthographicCamera,
  PlaneGeometry,
  Scene,
} from 'three/webgpu'
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { stretch } from '../../bench/metrics.js'
import { sheet as weave } from '../../bench/scenes.js'
import { createRenderer, expectSilence, pixelsOf, sceneOn, shareOf } from './support.js'

const renderer = await createRenderer()
renderer.shadowMap.enabled = true
afterAll(() => renderer.dispose())
beforeEach(expectSilence)

/** It shows x and y from −1 to 1. */
const camera = new OrthographicCamera(-1, 1, 1, -1, -5, 5)
const red = new MeshStandardMaterial({ color: 'red', side: DoubleSide })
const isRed = (r, g) => r > 2 * g + 20
const sheet = (n, options) => new ClothMesh(new PlaneGeometry(1, 1, n - 1, n - 1), red, options)

const light = new DirectionalLight('white', 3)
light.position.set(2, 1, 3)
light.castShadow = true
const wall = new Mesh(new PlaneGeometry(2, 2).translate(0, 0, -0.8), new MeshStandardMaterial())
wall.receiveShadow = true
const stage = new Scene().add(light, wall)

/** three draws a shadow map once in each of the browser's frames. */
async function photograph(mesh) {
  await new Promise(requestAnimationFrame)
  mesh.castShadow = true
  renderer.render(stage.add(mesh), camera)
  stage.remove(mesh)
  return pixelsOf(renderer.domElement)
}

function differing(a, b) {
  return a.filter((value, i) => Math.abs(value - b[i]) > 8).length / a.length
}

test('a standard material shows what the CPU shows, with its shadow, and between steps', async () => {
  const film = async (on) => {
    const mesh = sheet(12, { pin: 'top-corners', wind: [2.5, 0, 1.5] })
    mesh.position.set(0.1, 0.2, 0)
    mesh.rotation.set(0.2, 0.3, 0)
    mesh.scale.set(1.2, 0.9, 1)
    const scene = sceneOn(on, { timeStep: 1 / 15, substeps: 8 }).add(mesh)
    scene.update(4 / 15)
    const early = await photograph(mesh)
    expect(scene.update(0.9 / 15)).toBe(0)
    expect(scene.world.backend).toBe(on ? 'gpu' : 'main')
    return [early, await photograph(mesh)]
  }
  const [cpu, gpu] = [await film(), await film(renderer)]
  expect(shareOf(gpu[0], isRed)).toBeGreaterThan(0.1)
  expect(shareOf(gpu[0], (r, g) => r < 10 && g < 10)).toBeGreaterThan(0.05)
  expect(differing(gpu[0], gpu[1])).toBeGreaterThan(0.02)
  expect(differing(cpu[0], gpu[0])).toBeLessThan(0.002)
  expect(differing(cpu[1], gpu[1])).toBeLessThan(0.002)
})

test('cloth that has fallen into view since its last read-back is not culled, and one far away is', async () => {
  const [near, far] = [sheet(4, { pin: [], fabric: { drag: 0, damping: 0 } }), sheet(4, { pin: 'top' })]
  near.position.y = 4.9
  far.position.x = 30
  const scene = sceneOn(renderer, { timeStep: 1 / 10, substeps: 2 }).add(near, far)
  for (let frame = 0; frame < 11; frame++) scene.update(1 / 10)
  expect(shareOf(await photograph(near), isRed)).toBeCloseTo(0.25, 1)
  far.onBeforeRender = vi.fn()
  await photograph(far)
  expect(far.onBeforeRender).not.toHaveBeenCalled()
})

test('cloth that jumps into view is drawn there at once, with no step', async () => {
  const mesh = sheet(4, { pin: 'top' })
  mesh.position.x = 30
  const scene = sceneOn(renderer).add(mesh)
  scene.update(2 / 60)
  mesh.position.x = 0
  expect(scene.update(0)).toBe(0)
  expect(shareOf(await photograph(mesh), isRed)).toBeCloseTo(0.25, 1)
})

test('a 256×256 sheet steps and draws on a default device', async () => {
  const mesh = sheet(256, { pin: 'top', wind: [0, 0, 5] })
  const scene = sceneOn(renderer).add(mesh)
  const compute = vi.spyOn(renderer, 'compute')
  onTestFinished(() => compute.mockRestore())
  scene.update(1 / 60)
  expect(shareOf(await photograph(mesh), isRed)).toBeCloseTo(0.25, 1)
  await readBack(mesh.cloth)
  const { positions } = mesh.cloth
  expect(scene.world.backend).toBe('gpu')
  expect(positions.at(-1)).toBeGreaterThan(0.003)
  const rest = weave(256, (u, v) => [v, -u, 0])
  expect(stretch(rest, positions).mean).toBeLessThan(1)
  expect(stretch(rest, positions).max).toBeLessThan(15)
  expect(Math.max(...compute.mock.calls.map(([nodes]) => [nodes].flat().length))).toBeLessThanOrEqual(170)
})

test('a frame sends a few hundred bytes, and reads nothing back but twice a second', async () => {
  const mesh = sheet(16, { pin: 'top', wind: [0, 0, 3] })
  const scene = sceneOn(renderer, { substeps: 1 }).add(mesh)
  const { queue } = renderer.backend.device
  scene.update(2 / 60)
  await readBack(mesh.cloth)
  const [writes, reads] = [vi.spyOn(queue, 'writeBuffer'), vi.spyOn(renderer, 'getArrayBufferAsync')]
  for (let frame = 0; frame < 70; frame++) {
    scene.update(1 / 60)
    await Promise.all(reads.mock.results.map(({ value }) => value))
  }
  const sizes = writes.mock.calls.map(([, , data, , size]) => (size ?? data.length) * data.BYTES_PER_ELEMENT)
  expect(sizes.reduce((sum, size) => sum + size) / 70).toBeLessThan(300)
  expect(reads).toHaveBeenCalledTimes(2)
  for (const spy of [writes, reads]) spy.mockRestore()
})

test('a cloth that leaves frees every buffer that it had', async () => {
  const scene = sceneOn(renderer)
  const before = renderer.info.memory.storageAttributes
  const mesh = sheet(5, { pin: 'top' })
  scene.add(mesh).update(1 / 60)
  mesh.cloth.grab(24)
  scene.update(1 / 60)
  await photograph(mesh)
  expect(renderer.info.memory.storageAttributes).toBeGreaterThan(before + 10)
  scene.remove(mesh)
  expect(renderer.info.memory.storageAttributes).toBe(before)
})

test('cloth that falls back to the CPU looks the same, and moves on', async () => {
  const mesh = sheet(8, { pin: 'left' })
  const scene = sceneOn(renderer, { interpolate: false }, () => {}).add(mesh)
  for (let frame = 0; frame < 12; frame++) scene.update(1 / 60)
  const before = await photograph(mesh)
  mesh.set({ selfCollision: true })
  scene.update(0)
  await vi.waitUntil(() => scene.world.backend === 'main', { timeout: 60_000 })
  expect(shareOf(before, isRed)).toBeGreaterThan(0.1)
  expect(differing(before, await photograph(mesh))).toBeLessThan(0.002)
  for (let frame = 0; frame < 12; frame++) scene.update(1 / 60)
  expect(differing(before, await photograph(mesh))).toBeGreaterThan(0.02)
})
