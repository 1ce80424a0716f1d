import { expect, test } from 'vitest'
import { spherePenetration } from '../../../../bench/metrics.js'
import { BARE, centreOfMass, expectError, gridStretch, level, range, run, upright } from '../../testing/meshes.js'
import { World } from '../index.js'

const shape = { type: 'sphere', radius: 0.1 }

test('a ball with a mass falls ½ g t²', () => {
  const world = new World()
  const ball = world.addCollider({ shape, mass: 1, position: [0, 5, 0] })
  run(world, 60)
  expect((5 - ball.position[1]) / (9.81 / 2)).toBeCloseTo(1, 1.8)
})

test.each([
  [0.005, 24],
  [0.4, 24],
  [2, 24],
  [5, 24],
  [1, 48],
])('a hammock catches a ball of %f kg, and bears its weight (%i²)', (mass, n) => {
  const mesh = level(n, 0)
  const world = new World()
  const ball = world.addCollider({ shape, mass, position: [0.03, 0.6, 0.02] })
  const cloth = world.addCloth({ mesh })
  for (const [row, side] of [
    [0, 1],
    [n - 1, -1],
  ]) {
    const vertices = range(n).map((i) => row * n + i)
    cloth
      .pin(vertices)
      .place(vertices.flatMap((i) => [mesh.positions[3 * i], 0.2 * mesh.positions[3 * i] ** 2, -0.4 * side]))
  }
  run(world, 100, () =>
    expect(spherePenetration({ triangles: mesh.indices }, cloth.positions, ball.position, 0.1)).toBe(0),
  )
  run(world, 1100)
  expect(ball.position[1]).toBeGreaterThan(-0.3)
  expect(gridStretch(mesh, n, cloth.positions).mean).toBeLessThan(0.03)
  expect(world.sleeping).toBe(true)
  const [contact] = cloth.contacts()
  expect(contact.other).toBe(ball)
  expect(contact.normal[1]).toBeLessThan(-0.95)
  expect(contact.force / (mass * 9.81)).toBeGreaterThan(0.9)
  expect(contact.force / (mass * 9.81)).toBeLessThan(3)
})

test.each([0.02, 0.2, 2])('a ball of %f kg shares its momentum with a loose sheet', (mass) => {
  const world = new World({ gravity: [0, 0, 0] })
  const ball = world.addCollider({ shape, mass, position: [0, 0.5, -0.3] })
  const cloth = world.addCloth({ mesh: upright(20), fabric: BARE })
  ball.moveTo({ position: [0, 0.5, -0.3 + 2 / 60] })
  run(world, 30)
  const moment = () => mass * ball.position[2] + 0.2 * centreOfMass(cloth.surface())[2]
  const before = moment()
  run(world, 6)
  expect(centreOfMass(cloth.surface())[2]).toBeGreaterThan(0.02)
  expect((10 * (moment() - before)) / (2 * mass)).toBeCloseTo(1, 1)
})

test.each([{ type: 'plane' }, { type: 'mesh', ...level(9, 0, 8) }])(
  'a ball lands on a $type, rolls, and falls asleep',
  (ground) => {
    const world = new World()
    world.addCollider({ shape: ground })
    const ball = world.addCollider({ shape, mass: 1, position: [0, 0.3, 0] })
    ball.moveTo({ position: [0.015, 0.3, 0] })
    run(world, 30)
    const angleOf = () => 2 * Math.atan2(ball.quaternion[2], ball.quaternion[3])
    const [x, angle] = [ball.position[0], angleOf()]
    run(world, 3)
    expect((0.1 * (angle - angleOf())) / (ball.position[0] - x)).toBeCloseTo(1, 1)
    run(world, 400)
    expect(ball.position[1]).toBeCloseTo(0.1, 3)
    expect(world.sleeping).toBe(true)
  },
)

test('a hammock bears a ball through a loose blanket', () => {
  const world = new World()
  const hammock = world.addCloth({ mesh: level(14, 0), pins: [0, 13, 182, 195], selfCollision: true })
  world.addCloth({ mesh: level(14, 0.02, 0.6), selfCollision: true })
  const ball = world.addCollider({ shape, mass: 0.3, position: [0, 0.2, 0] })
  run(world, 60, () => expect(gridStretch(level(14, 0), 14, hammock.positions).mean).toBeLessThan(0.03))
  expect(ball.position[1]).toBeGreaterThan(-0.15)
})

test('a sleeping ball falls when its hammock is let go, or is taken away', () => {
  for (const drop of [(cloth) => cloth.set({ pins: [] }), (cloth) => cloth.remove()]) {
    const world = new World()
    const ball = world.addCollider({ shape, mass: 0.05, position: [0, 0.11, 0] })
    const cloth = world.addCloth({ mesh: level(20, 0), pins: [0, 19, 380, 399] })
    run(world, 600)
    expect(world.sleeping).toBe(true)
    drop(cloth)
    run(world, 40)
    expect(ball.position[1]).toBeLessThan(-0.3)
  }
})

test('a sleeping ball makes no cloth share its substeps', () => {
  const [alone, beside] = [false, true].map((withBall) => {
    const world = new World({ wind: [1, 0, 1] })
    world.addCollider({ shape: { type: 'plane' }, position: [0, -1, 0] })
    if (withBall) world.addCollider({ shape, mass: 1, position: [50, -0.9, 0] })
    run(world, 120)
    const cloth = world.addCloth({ mesh: upright(8), pins: range(8) })
    world.addCloth({ mesh: level(12, 9, 0.05), pins: [0] })
    run(world, 20)
    return cloth.positions
  })
  expect(beside).toEqual(alone)
})

test('a mass can be given and taken, and only to a sphere', () => {
  const world = new World()
  const ball = world.addCollider({ shape })
  ball.set({ mass: 1 })
  run(world, 10)
  ball.set({ mass: 0 })
  const { position } = ball
  run(world, 10)
  expect(position[1]).toBeLessThan(-0.1)
  expect(ball.position).toEqual(position)
  expectError(() => ball.set({ shape: { type: 'plane' }, mass: 1 }), 'invalid-value', /only a sphere/)
  expectError(() => ball.set({ mass: -1 }), 'invalid-value', /mass/)
})

test.each([{ type: 'plane' }, { type: 'mesh', ...level(3, 0, 4) }])(
  'a $type reports the weight that lies on it, and where',
  (ground) => {
    const world = new World()
    const floor = world.addCollider({ shape: ground, position: [0, -1, 0] })
    const cloth = world.addCloth({ mesh: level(10, -0.98), fabric: BARE })
    expect(cloth.contacts()).toEqual([])
    run(world, 35)
    const [contact, ...others] = cloth.contacts()
    expect(others).toEqual([])
    expect(contact.other).toBe(floor)
    expect(contact.force / (0.2 * 9.81)).toBeCloseTo(1, 1)
    expect(contact.impulse).toBeCloseTo(contact.force / 60)
    expect(contact.position).toEqual([expect.closeTo(0, 1), expect.closeTo(-0.995), expect.closeTo(0, 1)])
    expect(contact.normal[1]).toBeCloseTo(1)
  },
)

test('balls that start in each other, or in the floor, are eased out', () => {
  const world = new World()
  world.addCollider({ shape: { type: 'plane' } })
  const add = (x, y) => world.addCollider({ shape, mass: 1, position: [x, y, 0] })
  const [left, right, sunk] = [add(0, 0.1), add(0.1, 0.1), add(3, 0.03)]
  run(world, 60)
  expect(right.position[0] - left.position[0]).toBeCloseTo(0.2, 2)
  expect(sunk.position[1]).toBeCloseTo(0.1, 3)
})

test.for([0.05, 0.15, 0.3])('a ball of radius %f comes to rest on a mesh floor, and not in it', (radius) => {
  const world = new World()
  world.addCollider({ shape: { type: 'mesh', ...level(2, 0, 4) } })
  const ball = world.addCollider({ shape: { type: 'sphere', radius }, mass: 1, position: [0.5, 3, 0.2] })
  run(world, 180, () => expect(ball.position[1]).toBeGreaterThan(0.85 * radius))
  expect(world.sleeping).toBe(true)
  expect(ball.position[1]).toBeCloseTo(radius, 3)
})
