import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { crossings, extent, segmentCrossesCloth } from '../../../../bench/metrics.js'
import { dataFile } from '../../../../tests/support/data.js'
import {
  at,
  BARE,
  centreOfMass,
  expectError,
  farthest,
  globe,
  grid,
  gridStretch,
  level,
  range,
  run,
  seededRandom,
  shifted,
  upright,
} from '../../testing/meshes.js'
import { World } from '../index.js'

const meshShape = ({ positions, indices }) => ({ type: 'mesh', positions, indices })
const bothWays = (cloth, obstacle) => crossings(cloth.surface(), obstacle) + crossings(obstacle, cloth.surface())

function readObj(path) {
  const lines = readFileSync(path, 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
  const of = (kind) =>
    lines.filter(([first]) => first === kind).flatMap((line) => line.slice(1, 4).map(Number.parseFloat))
  return { positions: Float64Array.from(of('v')), indices: Uint32Array.from(of('f'), (index) => index - 1) }
}

/** Drops a sheet, and checks each `stride`th step. Returns the highest that it has come to lie. */
function drop(obstacle, { n = 20, steps = 70, stride = 1, fabric = 'cotton' } = {}) {
  const top = extent(obstacle.positions, 1)[1]
  const mesh = shifted(level(n, top + 0.3), [0.013, 0, 0.007])
  const world = new World()
  world.addCollider({ shape: meshShape(obstacle) })
  const cloth = world.addCloth({ mesh, fabric })
  let contacts = 0
  run(world, steps, (step) => {
    contacts += world.stats.contacts
    expect(world.stats).toMatchObject({ tangles: 0, gaveWay: 0 })
    if (step % stride === 0) expect(bothWays(cloth, obstacle)).toBe(0)
  })
  expect(contacts).toBeGreaterThan(0)
  expect(gridStretch(mesh, n, cloth.positions).mean).toBeLessThan(0.03)
  return extent(cloth.positions, 1)[1] - top
}

describe('a sheet never crosses', () => {
  test.for([
    ['spot.obj', 0.5],
    ['bowl.obj', 3],
  ])('%s', ([name, scale], context) => {
    const height = drop(shifted(readObj(dataFile(context, `obstacles/${name}`)), [0, 0, 0], scale), { stride: 5 })
    expect(Math.abs(height)).toBeLessThan(0.05)
  })

  test.each([
    [
      'a needle',
      grid(4, 2, (u, v) => [0.002 * v * Math.cos(2 * Math.PI * u), -v, 0.002 * v * Math.sin(2 * Math.PI * u)]),
    ],
    ['a blade', grid(2, 2, (u, v) => [2 * u - 1, -v, 0.3 * u - 0.15])],
    ['a bed of nails', grid(9, 9, (u, v) => [u - 0.5, (8 * u) % 2 && (8 * v) % 2 ? 0.3 : 0, v - 0.5])],
    ['a floor of two huge triangles', level(2, 0, 200)],
  ])('%s', (_, obstacle) => {
    drop(obstacle, { fabric: BARE, stride: 2, steps: 50 })
  })

  test.each(range(4))('random triangles %i', (seed) => {
    const random = seededRandom(seed)
    drop(
      { positions: Float64Array.from(range(108), () => 0.7 * (random() - 0.5)), indices: Uint32Array.from(range(36)) },
      { fabric: 'silk', stride: 2 },
    )
  })
})

test('a sheet rests its thickness above a mesh, and falls asleep', () => {
  const world = new World()
  world.addCollider({ shape: meshShape(level(7, 0, 2)), position: [300, 1, 0] })
  const cloth = world.addCloth({ mesh: shifted(level(10, 1.1), [300, 0, 0]), fabric: { thickness: 0.01 } })
  run(world, 120)
  expect(cloth.sleeping).toBe(true)
  for (const height of extent(cloth.positions, 1)) expect(height).toBeCloseTo(1.01, 3)
})

test.each([
  [0.3, 0],
  [0.6, 1],
])('on a mesh at %f rad, a sheet slides at g (sin θ − μ cos θ), or holds', (angle, slides) => {
  const world = new World({ gravity: [9.81 * Math.sin(angle), -9.81 * Math.cos(angle), 0] })
  world.addCollider({ shape: meshShape(level(20, 0, 6)) })
  const cloth = world.addCloth({ mesh: level(8, 0.005), fabric: BARE })
  run(world, 60)
  const expected = slides * 0.5 * 9.81 * (Math.sin(angle) - 0.5 * Math.cos(angle))
  expect(Math.abs(centreOfMass(cloth.surface())[0] - expected)).toBeLessThan(0.002 + 0.1 * expected)
})

test.each([5, 15, 30].flatMap((speed) => [0.2, 0.7].map((phase) => [speed, phase])))(
  'a mesh smaller than a cell, at %i m/s and phase %f, does not pass through',
  (speed, phase) => {
    const mesh = upright(16)
    const world = new World()
    const placeAt = (step) => [0.013, 0.52, Math.min(((step - 3 - phase) * speed) / 60, 0.3)]
    const pellet = world.addCollider({ shape: meshShape(globe(6, 0.02)), position: placeAt(0) })
    const cloth = world.addCloth({ mesh, pins: range(16) })
    for (let step = 1; placeAt(step - 1)[2] < 0.3; step++) {
      pellet.moveTo({ position: placeAt(step) })
      world.step()
      expect(segmentCrossesCloth({ triangles: mesh.indices }, cloth.positions, [0.013, 0.52, -2], placeAt(step))).toBe(
        false,
      )
    }
  },
)

test.each([8, 16])('a %i² sheet lands on a mesh without a hop', (n) => {
  const world = new World()
  world.addCollider({ shape: meshShape(level(2, 0, 10)) })
  const cloth = world.addCloth({ mesh: level(n, 0.02, 0.5) })
  run(world, 120, () => expect(extent(cloth.positions, 1)[1]).toBeLessThan(0.0201))
  expect(cloth.sleeping).toBe(true)
})

test.each([upright(12), level(12, 0)])('cloth that starts exactly on an open mesh stays on it', (mesh) => {
  const world = new World()
  world.addCollider({ shape: meshShape(level(5, 0, 4)) })
  const cloth = world.addCloth({ mesh })
  run(world, 90)
  expect(extent(cloth.positions, 1)[0]).toBeGreaterThan(0)
})

describe('a deforming mesh', () => {
  const wave = (time) => grid(16, 16, (u, v) => [2 * u - 1, 0.1 * time * Math.sin(8 * u - 6 * time), 2 * v - 1])

  test('wakes and lifts the cloth on it', () => {
    const world = new World()
    const ground = world.addCollider({ shape: meshShape(wave(0)) })
    const cloth = world.addCloth({ mesh: level(16, 0.01) })
    cloth.settle(3)
    expect(cloth.sleeping).toBe(true)
    let highest = 0
    for (const step of range(60)) {
      ground.deform(wave(step / 60).positions)
      world.step()
      expect(bothWays(cloth, wave(step / 60))).toBe(0)
      highest = Math.max(highest, extent(cloth.positions, 1)[1])
    }
    expect(highest).toBeGreaterThan(0.07)
  })

  test('keeps its last good shape when it is given a bad one', () => {
    const world = new World()
    const ground = world.addCollider({ shape: meshShape(wave(0)) })
    const cloth = world.addCloth({ mesh: level(6, 0.05) })
    expectError(() => ground.deform([0, 0, 0]), 'invalid-mesh', /256 vertices/)
    expectError(() => ground.deform(wave(1).positions.with(700, NaN)), 'invalid-value', /positions\[700\] is NaN/)
    expectError(() => ground.deform(wave(1).positions.fill(1)), 'invalid-mesh', /no triangle/)
    expectError(
      () => world.addCollider({ shape: { type: 'plane' }, position: [0, -1, 0] }).deform([]),
      'invalid-use',
      /plane/,
    )
    run(world, 60)
    for (const height of extent(cloth.positions, 1)) expect(height).toBeCloseTo(0.004, 3)
  })
})

test('a mesh that turns, grows and is mirrored is met where it is', () => {
  const world = new World()
  const paddle = grid(2, 2, (u, v) => [0.05 + 0.3 * u, 0.2 * v, 0])
  const collider = world.addCollider({ shape: meshShape(paddle), position: [0, 0.3, 0.1], scale: [-1, 1, 1] })
  const cloth = world.addCloth({ mesh: upright(14), pins: range(14) })
  for (const step of range(50)) {
    const [angle, size] = [step / 12, 1 + step / 100]
    collider.moveTo({ quaternion: [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)] })
    collider.set({ scale: [-size, 1, 1] })
    world.step()
    const positions = range(4)
      .map((i) => at(paddle.positions, i))
      .flatMap(([x, y]) => [-size * x * Math.cos(angle), y + 0.3, 0.1 + size * x * Math.sin(angle)])
    expect(bothWays(cloth, { positions, indices: paddle.indices })).toBe(0)
  }
  expect(farthest(cloth.positions, upright(14).positions)).toBeGreaterThan(0.1)
  expect(collider.spheres(0)[1]).toBeCloseTo(0.4)
})

describe('a bad start', () => {
  test('inside a closed mesh is eased out', () => {
    const ball = globe(16, 0.3)
    const world = new World()
    world.addCollider({ shape: meshShape(ball) })
    const cloth = world.addCloth({ mesh: level(20, 0.18) })
    world.step()
    expect(world.stats.tangles).toBeGreaterThan(50)
    run(world, 90)
    expect(world.stats.tangles).toBe(0)
    expect(bothWays(cloth, ball)).toBe(0)
    expect(extent(cloth.positions, 1)[1]).toBeCloseTo(0.3, 1)
  })

  test.each([0.4, 1])('of a %f m sheet in the very middle of a closed mesh leaves it whole', (size) => {
    const ball = globe(12, 0.35)
    const mesh = level(16, 0, size)
    const world = new World()
    world.addCollider({ shape: meshShape(ball) })
    const cloth = world.addCloth({ mesh })
    run(world, 120)
    expect(world.stats.tangles).toBe(0)
    expect(extent(cloth.positions, 1)[1]).toBeGreaterThan(0.3)
    expect(gridStretch(mesh, 16, cloth.positions).mean).toBeLessThan(0.01)
  })

  test('inside a mesh that faces inwards is where cloth belongs', () => {
    const { positions, indices } = globe(12, 0.4)
    const world = new World()
    world.addCollider({ shape: meshShape({ positions, indices: indices.toReversed() }) })
    const cloth = world.addCloth({ mesh: level(8, 0, 0.3) })
    run(world, 90, () => expect(world.stats.tangles).toBe(0))
    expect(extent(cloth.positions, 1)[0]).toBeGreaterThan(-0.4)
  })

  test('across an open wall comes to rest', () => {
    const world = new World()
    world.addCollider({ shape: { type: 'plane' } })
    world.addCollider({ shape: meshShape(grid(5, 5, (u, v) => [0.01, 2 * v - 1, 4 * u - 2])) })
    const mesh = level(16, 0.1)
    const cloth = world.addCloth({ mesh })
    run(world, 600)
    expect(cloth.sleeping).toBe(true)
    expect(extent(cloth.positions, 1)[1]).toBeLessThan(0.05)
    expect(gridStretch(mesh, 16, cloth.positions).mean).toBeLessThan(0.01)
  })
})

test('cloth that is squeezed between two meshes says so, and recovers when they part', () => {
  const ball = globe(12, 0.25)
  const mesh = level(16, 0.26)
  const world = new World()
  world.addCollider({ shape: meshShape(ball) })
  const press = world.addCollider({ shape: meshShape(ball), position: [0, 0.6, 0] })
  const cloth = world.addCloth({ mesh })
  let gaveWay = 0
  run(world, 200, (step) => {
    press.moveTo({ position: [0, 0.6 - 0.15 * Math.sin(Math.min(step, 130) / 30), 0] })
    gaveWay += world.stats.gaveWay
    expect(cloth.positions.every((x) => Math.abs(x) < 1)).toBe(true)
  })
  expect(gaveWay).toBeGreaterThan(0)
  expect(bothWays(cloth, ball) + bothWays(cloth, shifted(ball, press.position))).toBe(0)
  expect(gridStretch(mesh, 16, cloth.positions).mean).toBeLessThan(0.01)
  expect(extent(cloth.positions, 1)[1]).toBeCloseTo(0.25, 1)
})

test('cloth that a flat mesh treads into the floor is left behind when that lifts', () => {
  const { positions, indices } = globe(4, 0.3)
  const sole = { indices, positions: positions.map((x, i) => (i % 3 === 1 ? Math.max(x + 0.2, 0) : x)) }
  const world = new World()
  world.addCollider({ shape: { type: 'plane' } })
  const foot = world.addCollider({ shape: meshShape(sole), position: [0, 0.06, 0] })
  const cloth = world.addCloth({ mesh: level(12, 0.004) })
  run(world, 150, (step) => foot.moveTo({ position: [0, 0.002 * Math.abs(step - 30), 0] }))
  expect(extent(cloth.positions, 1)[1]).toBeLessThan(0.02)
})

test('a world takes no more than 2,000,000 collider triangles', () => {
  const shape = { type: 'mesh', positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], indices: { length: 6_000_003 } }
  expectError(() => new World().addCollider({ shape }), 'limit-exceeded', /2000001 triangles/)
})

test('a moving mesh carries the cloth that lies on it', () => {
  const world = new World()
  const tray = world.addCollider({ shape: meshShape(level(4, 0, 3)) })
  const cloth = world.addCloth({ mesh: level(10, 0.01, 0.5), fabric: { drag: 0 } })
  run(world, 30)
  // 2 m/s² is well within what friction can give.
  run(world, 60, (step) => tray.moveTo({ position: [(step / 60) ** 2, 0, 0] }))
  expect(centreOfMass(cloth.surface())[0]).toBeGreaterThan(0.9)
})
