import type { ColliderOptions } from 'drapery/core'
import { readBack } from 'drapery/gpu'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { stretch } from '../../bench/metrics.js'
import { scenes } from '../../bench/scenes.js'
import { at, farthest, globe, level, range, run, upright } from '../../packages/core/testing/meshes.js'
import { createRenderer, expectSilence, meanDistance, onBoth, sceneOn } from './support.js'

const renderer = await createRenderer()
afterAll(() => renderer.dispose())
beforeEach(expectSilence)

/** The CPU adds substeps under strain and the GPU does not, so step-for-step comparisons fix them. */
const FIXED = { substeps: 4, sleep: false }
/** Metres that rounding alone can account for. */
const ROUNDING = 2e-4

test.for(['hang', 'drape'])('%s keeps the stretch limits, and rests within 2 cm of the CPU', async (name) => {
  const scene = scenes[name](32)
  const { cpu, gpu } = await onBoth(renderer, { sleep: false }, 150, (world) => {
    if (scene.floor) world.addCollider({ shape: { type: 'plane' } })
    if (scene.sphere) world.addCollider({ shape: { type: 'sphere', radius: 0.25 }, position: scene.sphere.centreAt(0) })
    const mesh = { positions: scene.positions, indices: scene.triangles }
    return { cloth: world.addCloth({ mesh, pins: scene.pins, fabric: { damping: 4 } }) }
  })
  expect(meanDistance(gpu, scene.positions)).toBeGreaterThan(0.3)
  expect(meanDistance(cpu, gpu)).toBeLessThan(0.02)
  expect(stretch(scene, gpu).mean).toBeLessThan(1)
  expect(stretch(scene, gpu).max).toBeLessThan(15)
})

// By its weight and bending alone, it would take 5 substeps.
test('cotton of 64 vertices across hangs quite still from two corners', async () => {
  const { world } = sceneOn(renderer, { sleep: false })
  const cloth = world.addCloth({ mesh: level(64, 1), pins: [0, 63] })
  run(world, 480)
  await readBack(cloth)
  const before = cloth.positions.slice()
  world.step()
  await readBack(cloth)
  expect(world.backend).toBe('gpu')
  expect(farthest(before, cloth.positions)).toBeLessThan(1e-4)
})

test('gusts, moving pins and a changed fabric move it as on the CPU', async () => {
  const wind = { velocity: [1, 0, 3], gusts: 0.8 } as const
  const { cpu, gpu } = await onBoth(renderer, { ...FIXED, wind }, 24, (world) => {
    const cloth = world.addCloth({ mesh: upright(10), fabric: 'silk', pins: [0] })
    const pin = cloth.pin([9])
    const drive = (step) => {
      pin.moveTo({ position: [-0.01 * step, 0, 0.005 * step] })
      if (step === 10) cloth.set({ fabric: 'denim' })
      if (step === 16) world.set({ substeps: 3, gravity: [1, -5, 0] })
    }
    return { cloth, drive }
  })
  expect(at(gpu, 9)[0]).toBeCloseTo(0.26, 5)
  expect(at(gpu, 95)[2]).toBeGreaterThan(0.1)
  expect(farthest(cpu, gpu)).toBeLessThan(ROUNDING)
})

test('a closed, curved mesh with seams and poles sags as on the CPU', async () => {
  const mesh = globe(8, 0.3)
  const { cpu, gpu } = await onBoth(renderer, FIXED, 14, (world) => ({
    cloth: world.addCloth({ mesh, fabric: 'leather', pins: [0] }),
  }))
  expect(farthest(gpu, mesh.positions)).toBeGreaterThan(0.02)
  expect(farthest(cpu, gpu)).toBeLessThan(ROUNDING)
})

test('a teleport far from the origin keeps its motion, and a reset takes it away', async () => {
  const { cpu, gpu } = await onBoth(renderer, FIXED, 20, (world) => {
    const cloth = world.addCloth({ mesh: level(6, 0), pins: range(6) })
    const drive = (step) => {
      if (step === 4) cloth.reset()
      if (step === 12) cloth.teleport({ position: [300, 2, 0], quaternion: [0, 1, 0, 1] })
    }
    return { cloth, drive }
  })
  expect(at(gpu, 35)[0]).toBeGreaterThan(299)
  expect(farthest(cpu, gpu)).toBeLessThan(ROUNDING)
})

test('a grab takes its vertex along, as far as the cloth reaches, and it rests as on the CPU', async () => {
  const { cpu, gpu } = await onBoth(renderer, FIXED, 70, (world) => {
    const cloth = world.addCloth({ mesh: upright(7), pins: range(7), fabric: { damping: 8 } })
    cloth.grab(45).moveTo([0, 1, 3])
    return { cloth }
  })
  expect(farthest(at(gpu, 45), [0, 1, 1])).toBeLessThan(0.02)
  expect(meanDistance(cpu, gpu)).toBeLessThan(0.02)
})

// A patch is so small that only its particles touch, which is all that the GPU tests.
const SHAPES: Record<string, ColliderOptions> = {
  plane: { shape: { type: 'plane' }, position: [0, 0.3, 0] },
  sphere: { shape: { type: 'sphere', radius: 0.3 } },
  ellipsoid: { shape: { type: 'sphere', radius: 0.2 }, scale: [3, 1.5, -2] },
  box: { shape: { type: 'box', size: [1, 0.3, 1] }, scale: [1, 2, 1] },
  capsule: { shape: { type: 'capsule', radius: 0.2, length: 0.2 } },
  cylinder: { shape: { type: 'cylinder', radius: 0.5, height: 0.6 } },
  cone: { shape: { type: 'cylinder', radius: 4, radiusTop: 0, height: 0.7 }, position: [0.3, 0, 0] },
  torus: { shape: { type: 'torus', radius: 0.2, tube: 0.1 } },
}

test.for(Object.keys(SHAPES))('a tilted, moving %s stops and rubs a patch as on the CPU', async (name) => {
  const { position: [x, y, z] = [0, 0, 0], ...options } = SHAPES[name]
  const { cpu, gpu } = await onBoth(renderer, FIXED, 16, (world) => {
    const collider = world.addCollider({ ...options, position: [x, y, z], quaternion: [0.05, 0, 0.08, 1] })
    world.addCollider({ shape: { type: 'plane' }, position: [0, 1, 0], collisionGroups: 0 })
    const cloth = world.addCloth({ mesh: level(3, 0.33, 0.02), fabric: { bend: 0, friction: 0.2 } })
    const drive = (step) =>
      collider.moveTo({ position: [x + 0.002 * step, y + 0.003 * step, z], quaternion: [0.05, 0.004 * step, 0.08, 1] })
    return { cloth, drive }
  })
  expect(at(gpu, 4)[1]).toBeGreaterThan(0.25)
  expect(farthest(cpu, gpu)).toBeLessThan(ROUNDING)
})

test('a ball that crosses the sheet within one step takes it along', async () => {
  const { gpu } = await onBoth(renderer, { ...FIXED, gravity: [0, 0, 0] }, 1, (world) => {
    world
      .addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [0, -0.5, 0] })
      .moveTo({ position: [0, 0.5, 0] })
    return { cloth: world.addCloth({ mesh: level(5, 0, 0.1) }) }
  })
  expect(at(gpu, 12)[1]).toBeGreaterThan(0.59)
})
