import { getHeapSpaceStatistics } from 'node:v8'
import { expect, test } from 'vitest'
import { combedGuides, pointDistance, shakenPose, strandStretch } from '../../../testing/hair.js'
import { expectError, farthest, globe, level, range, run } from '../../../testing/meshes.js'
import { World } from '../../index.js'
import { Heap } from '../../wasm/heap.js'
import { hairKernels } from './kernels.js'

const guides = combedGuides(5, 8)

test.each([
  [{}, 'invalid-value', /guides is undefined/],
  [{ guides: { positions: [0, 0, 0], pointsPerGuide: 1 } }, 'invalid-value', /pointsPerGuide is 1.*from 2/],
  [{ guides: { ...guides, pointsPerGuide: 7 } }, 'invalid-mesh', /multiple of 21/],
  [{ guides: { positions: [], pointsPerGuide: 2 } }, 'invalid-mesh', /at least one guide/],
  [{ guides: { positions: [0, 0, 0, 0, Number.NaN, 0], pointsPerGuide: 2 } }, 'invalid-value', /positions\[4\] is NaN/],
  [{ guides: { ...guides, pointsPerGuide: 129 } }, 'limit-exceeded', /limit is 128/],
  [{ guides: { positions: { length: 3e9 }, pointsPerGuide: 10 } }, 'limit-exceeded', /fewer guides/],
  [{ guides: { positions: [0, 0, 0, 1e8, 0, 0], pointsPerGuide: 2 } }, 'limit-exceeded', /metres/],
  [{ guides: combedGuides(500, 16), model: 'wisps', wisps: { levels: 4 } }, 'limit-exceeded', /wisps.levels/],
  [{ guides, model: 'rod' }, 'unknown-name', /rods/],
  [{ guides, wisps: { levels: 5 } }, 'invalid-value', /wisps.levels is 5/],
  [{ guides, bendinglength: 1 }, 'unknown-name', /bendingLength/],
  [{ guides, hold: 2 }, 'invalid-value', /hold is 2/],
  [{ guides, position: [0, Number.NaN, 0] }, 'invalid-value', /position/],
])('bad hair %# is refused, and the world is left as it was', (options, code, message) => {
  const world = new World()
  expectError(() => world.addHair(options), code, message)
  expect(world.stats.particles).toBe(0)
})

test('hair and cloth share the limit on particles, and removed hair gives its room back', () => {
  const world = new World()
  const hair = world.addHair({ guides: combedGuides(488, 16), model: 'wisps', wisps: { levels: 4 } })
  expectError(() => world.addCloth({ mesh: level(20, 0) }), 'limit-exceeded', /particles/)
  hair.remove()
  hair.remove()
  world.addCloth({ mesh: level(20, 0) })
  expectError(() => hair.positions, 'removed', /hair/)
})

test.each(['rods', 'wisps'])('repeated points of %s stay together, and the rest keeps its length', (model) => {
  const repeats = [
    [0, 0, 0.1, 0.2, 0.3],
    [0, 0.1, 0.1, 0.1, 0.3],
    [0, 0.1, 0.2, 0.2, 0.2],
    [0, 0, 0, 0, 0],
  ]
  const messy = { positions: repeats.flatMap((xs, guide) => xs.flatMap((x) => [x, 0, guide])), pointsPerGuide: 5 }
  const world = new World()
  const hair = world.addHair({ guides: messy, model, hold: 0, bendingLength: 0.3 })
  expect(farthest(hair.positions, messy.positions)).toBeLessThan(1e-6)
  run(world, 120)
  expect(hair.positions[13]).toBeLessThan(-0.02)
  expect(strandStretch(hair.positions, messy).worst).toBeLessThan(0.01)
  for (const point of [1, 7, 8, 13, 14, 16, 19])
    expect(pointDistance(hair.positions, point, hair.positions, point - 1)).toBe(0)
})

test('reset gives the style back, and then the same motion as at first', () => {
  const world = new World({ gravity: [0, -9.81, 0] })
  const hair = world.addHair({ guides, hold: 0 })
  run(world, 20)
  const first = hair.positions.slice()
  hair.reset()
  expect(farthest(hair.positions, guides.positions)).toBeLessThan(1e-6)
  run(world, 20)
  expect(hair.positions).toEqual(first)
})

test("the statics of the hair's kernels end before those of the cloth's begin", () => {
  expect(hairKernels(new Heap()).heapBase()).toBeLessThanOrEqual(4096)
})

test('a step of hair allocates nothing', () => {
  const world = new World({ wind: [1, 0, 0] })
  const parts = [
    world.addCollider({ shape: { type: 'sphere', radius: 0.1 } }),
    world.addHair({ guides, model: 'wisps', wisps: { levels: 2 } }),
  ]
  world.addCollider({ shape: { type: 'mesh', ...globe(6, 0.1) }, position: [0, -0.3, 0] })
  const poses = range(20).map((step) => shakenPose(1 + step / 60))
  const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size
  const perStep = range(20).map(() => {
    gc()
    const before = used()
    for (let i = 0; i < 500; i++) {
      parts[0].moveTo(poses[i % 20])
      parts[1].moveTo(poses[i % 20])
      world.step()
      void parts[1].positions
    }
    return Math.abs(used() - before) / 500
  })
  expect(Math.min(...perStep)).toBeLessThan(64)
})
