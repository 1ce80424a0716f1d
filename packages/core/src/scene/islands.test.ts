import { describe, expect, test } from 'vitest'
import { crossings, extent } from '../../../../bench/metrics.js'
import { apart, grid, level, range, run, shifted, upright } from '../../testing/meshes.js'
import { ENGINE } from '../base-world.js'
import { World } from '../index.js'

function open(options = {}) {
  const world = new World({ sleep: false, ...options })
  return { scene: world[ENGINE].scene, world }
}

const ball = (position) => ({ shape: { type: 'sphere', radius: 0.1 } as const, mass: 1, position })
const wall = (z) => shifted(upright(3), [0, -1, z], 3)

test('a cloth gives the same bits whatever happens far from it', () => {
  const [alone, accompanied] = [false, true].map((others) => {
    const { world } = open()
    world.addCollider({ shape: { type: 'plane' } })
    const mesh = grid(12, 12, (u, v) => [0.5 * u, 0.05 + 0.5 * v, 0.05 * v + 0.01 * Math.sin(19 * v + u)])
    const cloth = world.addCloth({ mesh, selfCollision: true })
    const far = others && {
      cloth: world.addCloth({ mesh: shifted(level(24, 1), [5, 0, 0]), pins: [0, 23], selfCollision: true }),
      ball: world.addCollider(ball([-5, 2, 0])),
      mesh: world.addCollider({ shape: { type: 'mesh', ...wall(8) } }),
    }
    run(world, 40, (step) => {
      if (!far || step % 5) return
      far.cloth.reset()
      far.mesh.teleport({ position: [step, 0, 0] })
    })
    return cloth.positions
  })
  expect(accompanied).toEqual(alone)
})

describe('ten times the members take about ten times', () => {
  const place = (i) => [2 * (i % 20), 0.1, 2 * Math.floor(i / 20)]
  const kinds = {
    balls: (world, i) => world.addCollider(ball(place(i))),
    'cloths on their own colliders': (world, i) => {
      world.addCloth({ mesh: shifted(level(4, 0.12, 0.3), place(i)), selfCollision: true })
      world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: place(i) })
      world.addCollider({ shape: { type: 'mesh', ...shifted(level(2, 0, 0.4), place(i)) } })
    },
  }
  test.each(Object.keys(kinds))('the tests and the memory: %s', (kind) => {
    const [few, many] = [20, 200].map((count) => {
      const { scene, world } = open()
      world.addCollider({ shape: { type: 'plane' } })
      const { heap } = scene.live.arena
      const start = heap.allocate(1e6).at + 1e6
      for (const i of range(count)) kinds[kind](world, i)
      run(world, 10)
      const { visits } = scene.broadPhase
      world.step()
      return {
        boxes: scene.broadPhase.visits - visits,
        spheres: world.stats.sphereTests,
        bytes: heap.allocate(1e6).at - start,
      }
    })
    expect(many.spheres).toBeLessThanOrEqual(10 * few.spheres)
    expect(many.bytes).toBeLessThan(11 * few.bytes)
    // The depth of a tree adds a logarithm.
    expect(many.boxes).toBeLessThan(25 * few.boxes)
  })
})

test('a world with a tiny cloth that meets itself and a mesh takes well under a megabyte', () => {
  const { scene, world } = open()
  world.addCollider({ shape: { type: 'mesh', ...level(3, 0, 2) } })
  const cloth = world.addCloth({ mesh: level(4, 0.02), selfCollision: true })
  run(world, 10)
  expect(cloth.contacts()).toHaveLength(1)
  expect(scene.live.arena.heap.i32.byteLength).toBeLessThan(5e5)
})

describe('cloth at rest that is suddenly driven does not pass', () => {
  const barriers = {
    'a thin box': (world) => world.addCollider({ shape: { type: 'box', size: [4, 4, 0.01] }, position: [0, 0, 0.4] }),
    'a mesh': (world) => world.addCollider({ shape: { type: 'mesh', ...wall(0.4) } }),
    'another cloth': (world) => world.addCloth({ mesh: wall(0.4), pins: range(9), selfCollision: true }),
  }
  // Each throws the cloth along +z, and itself stops short of the barrier.
  const drivers = {
    'a gale': (world) => world.set({ wind: [0, 0, 300] }),
    'a fast collider': (world) =>
      world
        .addCollider({ shape: { type: 'box', size: [2, 2, 0.2] }, position: [0, 0.5, -0.4] })
        .moveTo({ position: [0, 0.5, 0.2] }),
    'a grab': (_, cloth) => cloth.grab(27).moveTo([0, 0.5, 0.35]),
    'a pin': (_, cloth) => cloth.pin(range(8)).moveTo({ position: [0, 0, 0.35] }),
  }
  const cases = Object.keys(barriers).flatMap((barrier) => Object.keys(drivers).map((driver) => [barrier, driver]))
  test.each(cases)('%s, by %s', (barrier, driver) => {
    const { world } = open({ gravity: [0, 0, 0] })
    const mesh = shifted(upright(8), [0, 0.25, 0], 0.5)
    const cloth = world.addCloth({ mesh, selfCollision: barrier === 'another cloth' })
    barriers[barrier](world)
    run(world, 3)
    drivers[driver](world, cloth)
    let farthest = 0
    run(world, 6, () => {
      farthest = Math.max(farthest, extent(cloth.positions, 2)[1])
      expect(crossings(cloth.surface(), wall(0.4))).toBe(0)
    })
    expect(farthest).toBeGreaterThan(0.3)
    expect(farthest).toBeLessThan(0.4)
  })
})

test('a blow runs down a row of balls that were each an island, and none sinks into the next', () => {
  const { world } = open({ gravity: [0, 0, 0] })
  const balls = range(6).map((i) => world.addCollider(ball([0.9 * i, 0, 0])))
  world.step()
  balls[0].moveTo({ position: [0.9, 0, 0] })
  run(world, 30, () => {
    for (let i = 1; i < 6; i++) expect(apart(balls[i].position, balls[i - 1].position)).toBeGreaterThan(0.19)
  })
  expect(balls[5].position[0]).toBeGreaterThan(5)
})

test('a collider that takes the slot of a removed one does not take its contacts', () => {
  const { world } = open()
  const floor = world.addCollider({ shape: { type: 'plane' } })
  const cloth = world.addCloth({ mesh: level(4, 0.01) })
  run(world, 20)
  expect(cloth.contacts().map(({ other }) => other)).toEqual([floor])
  floor.remove()
  world.addCollider({ shape: { type: 'plane' }, position: [0, -9, 0] })
  expect(cloth.contacts()).toEqual([])
})
