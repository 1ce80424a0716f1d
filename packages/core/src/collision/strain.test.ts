import { describe, expect, test } from 'vitest'
import { crossings, extent } from '../../../../bench/metrics.js'
import { at, grid, gridStretch, level, range, run } from '../../testing/meshes.js'
import { ALONG_X, ramp, settle, worstStrain } from '../../testing/strain.js'
import { World } from '../index.js'

describe('cloth keeps its length', () => {
  test('on the tip of a cone', () => {
    const world = new World()
    const mesh = level(24, 0.3)
    const cloth = world.addCloth({ mesh })
    world.addCollider({
      shape: { type: 'cylinder', radius: 0.25, radiusTop: 0, height: 0.5 },
      position: [0.011, 0, 0.013],
    })
    run(world, 400)
    expect(worstStrain(mesh, cloth.positions)).toBeLessThan(30)
  })

  test.for([64, 200])('over a rail, with %i rows of oblong cells', (rows) => {
    const world = new World()
    const mesh = grid(5, rows, (u, v) => [0.2 * (u - 0.5), 0.06, 0.8 * (v - 0.5)])
    world.addCollider({ shape: { type: 'cylinder', radius: 0.05, height: 4 }, quaternion: ALONG_X })
    const cloth = world.addCloth({ mesh })
    settle(world, 8)
    expect(worstStrain(mesh, cloth.positions)).toBeLessThan(15)
    // Half of the strip, less a quarter of the way round the rail, is 0.32 m.
    expect(extent(cloth.positions, 1)[0]).toBeGreaterThan(-0.45)
  })

  test('on four pins, at a time step of 1/240 s', () => {
    const world = new World({ timeStep: 1 / 240 })
    const mesh = grid(32, 32, (u, v) => [u, 0, v])
    const cloth = world.addCloth({ mesh, pins: [0, 31, 992, 1023] })
    settle(world, 6)
    expect(extent(cloth.positions, 1)[0]).toBeGreaterThan(-0.06)
    expect(worstStrain(mesh, cloth.positions)).toBeLessThan(10)
    expect(world.sleeping).toBe(true)
  })

  test('round a ball of 2 kg, which hangs in it with no crossing as its corners are gathered', () => {
    const world = new World()
    const mesh = level(24, 1)
    const cloth = world.addCloth({ mesh, selfCollision: true })
    const corners = [0, 23, 552, 575].map((i) => ({ pin: cloth.pin([i]), place: at(mesh.positions, i) }))
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.11 }, mass: 2, position: [0, 1.115, 0] })
    let worst = 0
    for (let step = 0; step < 240; step++) {
      const share = Math.min(0.9, step / 90)
      for (const { pin, place } of corners) pin.moveTo({ position: [-place[0] * share, 0, -place[2] * share] })
      world.step()
      worst = Math.max(worst, worstStrain(mesh, cloth.positions))
    }
    expect(worst).toBeLessThan(100)
    expect(crossings(cloth.surface())).toBe(0)
    expect(ball.position[1]).toBeGreaterThan(0.3)
  })
})

/** Drives a bar `depth` m down into a sheet that is pinned along two sides, 1 m apart. */
function press(fabric, depth) {
  const world = new World()
  const mesh = level(21, 0)
  const cloth = world.addCloth({ mesh, fabric, pins: range(21).flatMap((i) => [i, 420 + i]) })
  const shape = { type: 'capsule', radius: 0.08, length: 1.4 }
  const bar = world.addCollider({ shape, position: [0, 0.1, 0], quaternion: ALONG_X, friction: 0 })
  let [gaveWay, worst] = [0, 0]
  for (let step = 1; step <= 180; step++) {
    bar.moveTo({ position: [0, 0.1 - (depth + 0.02) * ramp(step, 0, 120), 0] })
    world.step()
    gaveWay += world.stats.gaveWay
    worst = Math.max(worst, gridStretch(mesh, 21, cloth.positions).worst)
  }
  return { gaveWay, worst, middle: cloth.positions[3 * 220 + 1] }
}

describe('a bar that is driven into a pinned sheet', () => {
  test('passes through cotton, which recovers, and stats.gaveWay counts that', () => {
    const { gaveWay, worst, middle } = press('cotton', 1)
    expect(gaveWay).toBeGreaterThan(0)
    expect(worst).toBeLessThan(0.5)
    expect(middle).toBeGreaterThan(-0.1)
  })

  test('does not make cotton give way by a dent of 5 cm', () => {
    const { gaveWay, middle } = press('cotton', 0.05)
    expect(gaveWay).toBe(0)
    expect(middle).toBeLessThan(-0.05)
  })
})

test('a ball of 6 kg in a hammock stretches jersey by over a fifth, and cotton by less', () => {
  const [jersey, cotton] = ['jersey', 'cotton'].map((fabric) => {
    const world = new World()
    const mesh = level(21, 0)
    const cloth = world.addCloth({ mesh, fabric, pins: range(21).flatMap((i) => [i, 420 + i]) })
    world.addCollider({ shape: { type: 'sphere', radius: 0.2 }, mass: 6, position: [0, 0.21, 0] })
    run(world, 120)
    return gridStretch(mesh, 21, cloth.positions)
  })
  expect(jersey.worst).toBeGreaterThan(0.2)
  expect(cotton.worst).toBeLessThan(0.2)
  expect(jersey.mean).toBeGreaterThan(2 * cotton.mean)
})
