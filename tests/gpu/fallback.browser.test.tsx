import { World } from 'drapery/core'
import { gpu, readBack } from 'drapery/gpu'
import { ClothScene } from 'drapery/three'
import { WebGLRenderer } from 'three'
import { WebGPURenderer } from 'three/webgpu'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { at, expectError, farthest, level, range, run } from '../../packages/core/testing/meshes.js'
import { createRenderer, sceneOn } from './support.js'

const renderer = await createRenderer()
afterAll(() => renderer.dispose())

const PATIENCE = { timeout: 60_000, interval: 5 }
const swinging = { mesh: level(5, 1), pins: range(5) }

/** The hub of a hundred triangles. */
const fan = {
  positions: [0, 0, 0, ...range(100).flatMap((i) => [Math.cos(i * 0.06), 0, Math.sin(i * 0.06)])],
  indices: range(99).flatMap((i) => [0, i + 1, i + 2]),
}

const LACKS = {
  'mesh colliders': (world) => world.addCollider({ shape: { type: 'mesh', ...level(2, -5) } }),
  'a mass': (world) => world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [5, 0, 0], mass: 1 }),
  hair: (world) => world.addHair({ guides: { positions: [5, 0, 0, 5, -0.1, 0, 5, -0.2, 0], pointsPerGuide: 3 } }),
  selfCollision: (world) => world.addCloth({ mesh: level(3, 9), selfCollision: true }),
  skin: (world) => world.addCloth({ mesh: level(3, 9), skin: { maxDistance: 0.1 } }),
  refine: (world) => world.addCloth({ mesh: level(3, 9), refine: { levels: 1 } }),
  smooth: (world) => world.addCloth({ mesh: level(3, 9), smooth: 1 }),
  edgeLength: (world) => world.addCloth({ mesh: level(3, 9), edgeLength: 0.3 }),
  onContact: (world) => world.addCloth({ mesh: level(3, 9) }).contacts(),
}

test.for(Object.keys(LACKS))('a world that asks for %s runs on the CPU, and says so once', (lack) => {
  const onFallback = vi.fn()
  const [plain, fallen] = [new World(), sceneOn(renderer, {}, onFallback).world].map((world) => {
    const cloth = world.addCloth(swinging)
    LACKS[lack](world)
    run(world, 5)
    expect(world.backend).toBe('main')
    return cloth.positions
  })
  expect(fallen).toEqual(plain)
  expect(onFallback.mock.calls).toEqual([[expect.stringContaining(lack)]])
})

test('a mesh that would take too many passes runs on the CPU', () => {
  const onFallback = vi.fn()
  const { world } = sceneOn(renderer, {}, onFallback)
  const cloth = world.addCloth({ mesh: fan })
  run(world, 10)
  expect(onFallback.mock.calls).toEqual([[expect.stringContaining('edges at one vertex')]])
  expect(at(cloth.positions, 0)[1]).toBeLessThan(-0.05)
})

test('a fall back in mid-swing keeps the shape and the speed', async () => {
  const [plain, fallen] = [new World({ substeps: 4 }), sceneOn(renderer, { substeps: 4 }, () => {}).world]
  const cloths = [plain, fallen].map((world) => world.addCloth(swinging))
  for (const world of [plain, fallen]) run(world, 10)
  LACKS['mesh colliders'](fallen)
  fallen.step()
  await vi.waitUntil(() => fallen.backend === 'main', PATIENCE)
  for (const world of [plain, fallen]) run(world, 10)
  expect(farthest(cloths[0].positions, cloths[1].positions)).toBeLessThan(1e-4)
})

test('a lost device leaves the cloth as it was last read, and the CPU goes on', async () => {
  const [doomed, onFallback] = [await createRenderer(), vi.fn()]
  const { world } = sceneOn(doomed, {}, onFallback)
  const cloth = world.addCloth(swinging)
  run(world, 10)
  await readBack(cloth)
  const height = at(cloth.positions, 24)[1]
  world.step()
  doomed.backend.device.destroy()
  await doomed.backend.device.lost
  await readBack(cloth)
  run(world, 2)
  expect(onFallback.mock.calls).toEqual([[expect.stringContaining('device was lost')]])
  expect(height).toBeLessThan(0.95)
  expect(at(cloth.positions, 24)[1]).toBeLessThan(height - 0.01)
})

test.for([
  ['no renderer', () => undefined],
  ['not a WebGPURenderer', () => new WebGLRenderer()],
  ['runs on WebGL', () => new WebGPURenderer({ forceWebGL: true })],
] as const)('"%s" is a warning, once', async ([reason, create]) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const other = create()
  const { world } = new ClothScene({ backend: gpu({ renderer: other }) })
  const cloth = world.addCloth(swinging)
  await other?.init?.()
  run(world, 10)
  expect(world.backend).toBe('main')
  expect(at(cloth.positions, 24)[1]).toBeLessThan(0.95)
  expect(warn.mock.calls).toEqual([[expect.stringContaining(reason)]])
  other?.dispose()
})

test('a renderer that has yet to start is waited for', async () => {
  const late = new WebGPURenderer()
  const { world } = sceneOn(late)
  const cloth = world.addCloth(swinging)
  world.step()
  await vi.waitUntil(() => late.hasInitialized(), PATIENCE)
  run(world, 10)
  await readBack(cloth)
  expect([world.backend, late.info.compute.calls >= 10]).toEqual(['gpu', true])
  expect(at(cloth.positions, 24)[1]).toBeLessThan(0.95)
  late.dispose()
})

test('bad input is refused by name', async () => {
  expectError(() => gpu({ render: renderer }), 'unknown-name', /renderer/)
  expectError(() => gpu({ renderer: 'webgpu' }), 'invalid-value', /renderer is "webgpu"/)
  expectError(() => gpu({ onFallback: true }), 'invalid-value', /onFallback/)
  await expect(readBack({ mesh: null })).rejects.toThrow(/mesh\.cloth/)
  const cloth = sceneOn(renderer).world.addCloth(swinging)
  expectError(() => cloth.settle(-1), 'invalid-value', /seconds/)
  cloth.remove()
  expectError(() => cloth.positions, 'removed', /cloth/)
})

test('a World of its own runs on the GPU, and `profile` times the stages that the CPU has there', () => {
  const world = new World({}, gpu({ renderer }))
  onTestFinished(() => world.dispose())
  world.addCloth(swinging)
  run(world, 1)
  expect(world.stats.stages).toEqual({})

  world.set({ profile: true })
  run(world, 1)
  const { stages, stepMs } = world.stats
  expect(world.backend).toBe('gpu')
  expect(Object.keys(stages)).toEqual(['moveColliders', 'dispatch', 'stopColliders'])
  expect(Object.values(stages).reduce((sum, ms) => sum + ms)).toBeLessThanOrEqual(stepMs + 1e-6)

  world.set({ profile: false })
  expect(world.stats.stages).toEqual({})
})
