import { getHeapSpaceStatistics } from 'node:v8'
import { describe, expect, test } from 'vitest'
import { farthest, grid, level, range, run, shifted, upright } from '../testing/meshes.js'
import { World } from './index.js'

function banner(shift = 0) {
  const world = new World({ wind: { velocity: [1, 0, 2], gusts: 0.5 } })
  const mesh = grid(12, 12, (u, v) => [u + shift, 1 - v, shift])
  const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.2 }, position: [0.5 + shift, 0.4, 0.3 + shift] })
  return { world, ball, cloth: world.addCloth({ mesh, pins: range(12) }) }
}

describe('time', () => {
  test('gives the same bits at 30, 60 and 144 frames a second', () => {
    const [slow, ...others] = [30, 60, 144].map((rate) => {
      const { world, cloth } = banner()
      expect(range(2 * rate).reduce((steps) => steps + world.advance(1 / rate), 0)).toBe(120)
      return cloth.positions
    })
    for (const positions of others) expect(positions).toEqual(slow)
  })

  test('beyond maxStepsPerAdvance is dropped', () => {
    const world = new World()
    expect([world.advance(3600), world.advance(0), world.advance(1 / 120)]).toEqual([4, 0, 0])
    expect(world.remainder).toBeCloseTo(0.5)
  })

  test('tells an observer how far through the frame each step ends', () => {
    const world = new World({ timeStep: 0.01 })
    const shares = []
    world.advance(0.005)
    world.advance(0.02, { beforeStep: (share) => shares.push(share) })
    expect(shares).toEqual([expect.closeTo(0.25), expect.closeTo(0.75)])
  })
})

test('a cloth 500 m from the origin moves as one at the origin does', () => {
  const [near, far] = [0, 500].map((shift) => {
    const { world, cloth } = banner(shift)
    run(world, 120)
    return Array.from(cloth.positions, (x, i) => (i % 3 === 1 ? x : x - shift))
  })
  expect(farthest(near, far)).toBeLessThan(1e-4)
})

test('looking at a cloth changes no result', () => {
  const [watched, alone] = [banner(), banner()]
  run(watched.world, 60, () => [watched.cloth.spheres(), watched.cloth.normals, watched.cloth.surface()])
  run(alone.world, 60)
  expect(watched.cloth.positions).toEqual(alone.cloth.positions)
})

test('growth of the memory detaches no array', () => {
  const { world, cloth } = banner()
  const { positions } = cloth
  const before = positions.slice()
  world.addCloth({ mesh: level(200, 0) })
  expect(positions).toEqual(before)
  world.step()
  expect(cloth.positions).toHaveLength(before.length)
  expect(cloth.positions).not.toEqual(before)
})

test('a step allocates nothing', () => {
  const { world, cloth, ball } = banner()
  const pin = cloth.pin([143])
  const poses = range(2).map((i) => ({ position: [0.5, 0.4, 0.3 + i / 100] }))
  const shapes = range(2).map((i) => shifted(upright(4), [0, 0, 2 + i / 100]))
  const garment = world.addCloth({
    mesh: shapes[0],
    edgeLength: 0.3,
    skin: { maxDistance: 0.1, backstop: 0, blend: 0.5 },
  })
  const steps = (count) => {
    for (let i = 0; i < count; i++) {
      ball.moveTo(poses[i & 1])
      pin.moveTo(poses[i & 1])
      garment.follow(shapes[i & 1].positions)
      world.step()
      void cloth.positions
      void garment.positions
    }
  }
  const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size
  // Code that the engine has not yet compiled boxes its numbers, so the best of several rounds counts.
  const perStep = range(20).map(() => {
    gc()
    const before = used()
    steps(1000)
    return Math.abs(used() - before) / 1000
  })
  // The two readings of the clock for `stepMs` are boxed numbers of 16 bytes.
  expect(Math.min(...perStep)).toBeLessThan(64)
})

describe('sleep', () => {
  function asleep() {
    const world = new World()
    const cloth = world.addCloth({ mesh: upright(12), pins: range(11) })
    const pin = cloth.pin([11])
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [0, 0.5, 1] })
    run(world, 120)
    expect(cloth.sleeping).toBe(true)
    return { world, cloth, pin, ball }
  }

  // By their weight and bending alone, these would take 5 substeps.
  test.each([
    ['cotton', 64],
    ['silk', 80],
  ])('%s of %i vertices across hangs quite still from two corners', (fabric, n) => {
    const world = new World({ sleep: false })
    const cloth = world.addCloth({ mesh: level(n, 1), pins: [0, n - 1], fabric })
    run(world, 480)
    const before = cloth.positions.slice()
    world.step()
    expect(farthest(before, cloth.positions)).toBeLessThan(1e-4)
  })

  test('stops the simulation', () => {
    const { world, cloth } = asleep()
    const before = cloth.positions.slice()
    run(world, 5)
    expect(cloth.positions).toEqual(before)
    expect(world.stats).toMatchObject({ particles: 0, contacts: 0 })
  })

  test.each([
    ['a collider that sweeps through it', ({ ball }) => ball.moveTo({ position: [0, 0.5, -1] })],
    ['a collider that is put against it', ({ ball }) => ball.teleport({ position: [0, 0.5, 0.05] })],
    ['a collider that grows', ({ ball }) => ball.set({ scale: [11, 11, 11] })],
    ['a new collider', ({ world }) => world.addCollider({ shape: { type: 'plane' }, position: [0, 0.1, 0] })],
    ['a pin that moves', ({ pin }) => pin.moveTo({ position: [0, 0, 0.1] })],
    ['a pin that lets go', ({ pin }) => pin.remove()],
    ['a grab', ({ cloth }) => cloth.grab(100)],
    ['wind', ({ world }) => world.set({ wind: [0, 0, 1] })],
    ['gravity', ({ world }) => world.set({ gravity: [1, -9, 0] })],
    ['another fabric', ({ cloth }) => cloth.set({ fabric: 'jersey' })],
  ])('ends with %s', (_, disturb) => {
    const scene = asleep()
    disturb(scene)
    scene.world.step()
    expect(scene.cloth.sleeping).toBe(false)
  })

  test.each([
    ['a collider that moves far away', ({ ball }) => ball.moveTo({ position: [0.1, 0.5, 2] })],
    ['a pin that stays', ({ pin }) => pin.moveTo({ position: [0, 0, 0] })],
    ['the same fabric', ({ cloth }) => cloth.set({ fabric: 'cotton', pins: range(11) })],
    ['the same gravity', ({ world }) => world.set({ gravity: [0, -9.81, 0] })],
  ])('goes on with %s', (_, leave) => {
    const scene = asleep()
    leave(scene)
    scene.world.step()
    expect(scene.cloth.sleeping).toBe(true)
  })

  test('ends when the floor is taken away', () => {
    const world = new World()
    const floor = world.addCollider({ shape: { type: 'plane' } })
    const cloth = world.addCloth({ mesh: level(6, 0.02) })
    run(world, 90)
    expect(cloth.sleeping).toBe(true)
    floor.remove()
    run(world, 30)
    expect(cloth.positions[1]).toBeLessThan(-0.2)
  })

  test('never comes in wind, or when it is turned off', () => {
    for (const options of [{ wind: [0, 0, 0.2] }, { sleep: false }]) {
      const world = new World(options)
      const cloth = world.addCloth({ mesh: upright(6), pins: range(6) })
      run(world, 600)
      expect(cloth.sleeping).toBe(false)
    }
  })
})
