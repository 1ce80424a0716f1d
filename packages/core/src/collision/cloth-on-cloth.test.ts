import { describe, expect, test } from 'vitest'
import { crossings, extent } from '../../../../bench/metrics.js'
import {
  BARE,
  centreOfMass,
  grid,
  gridStretch,
  level,
  range,
  run,
  seededRandom,
  shifted,
  upright,
} from '../../testing/meshes.js'
import { fabrics, World } from '../index.js'

function floored(options) {
  const world = new World(options)
  world.addCollider({ shape: { type: 'plane' } })
  return world
}

function countCrossings(cloths) {
  const surfaces = cloths.map((cloth) => cloth.surface())
  return surfaces.flatMap((one) => surfaces.map((two) => crossings(one, two))).reduce((sum, count) => sum + count)
}

function runClean(world, cloths, steps, beforeEach) {
  for (const step of range(steps)) {
    beforeEach?.(step)
    world.step()
    expect(world.stats.tangles).toBe(0)
    if (step % 8 === 7) expect(countCrossings(cloths)).toBe(0)
  }
}

test.each(Object.keys(fabrics))('a ribbon of %s piles up low, and falls asleep', (fabric) => {
  const random = seededRandom(fabric.length)
  const [lean, twist] = [0.05 * random(), 2 * random()]
  const mesh = grid(6, 60, (u, v) => [
    0.12 * (u - 0.5) * Math.cos(twist * v),
    0.05 + 1.4 * v,
    lean * v + 0.02 * Math.sin(25 * v) + 0.12 * (u - 0.5) * Math.sin(twist * v),
  ])
  const world = floored()
  const cloth = world.addCloth({ mesh, fabric, selfCollision: true })
  runClean(world, [cloth], 100)
  run(world, 900)
  expect(cloth.sleeping).toBe(true)
  expect(countCrossings([cloth])).toBe(0)
  expect(extent(cloth.positions, 1)[1]).toBeLessThan(0.2)
  expect(gridStretch(mesh, 6, cloth.positions).mean).toBeLessThan(0.03)
})

test('a sheet with no bending piles up without crossing', () => {
  const mesh = grid(24, 24, (u, v) => [u - 0.5, 0.1 + v, 0.05 * v + 0.01 * Math.sin(19 * v + u)])
  const world = floored()
  const cloth = world.addCloth({ mesh, fabric: { ...BARE, damping: 0.1 }, selfCollision: true })
  runClean(world, [cloth], 96)
  expect(extent(cloth.positions, 1)[1]).toBeLessThan(0.12)
  expect(gridStretch(mesh, 24, cloth.positions).mean).toBeLessThan(0.01)
})

test.each(range(3))('sheets of several fabrics stack on a ball, in scene %i', (seed) => {
  const random = seededRandom(seed)
  const world = floored()
  world.addCollider({ shape: { type: 'sphere', radius: 0.15 }, position: [0, 0.15, 0] })
  const cloths = range(3).map((i) => {
    const [angle, tilt] = [6 * random(), 0.1 * random()]
    const mesh = grid(12 + 2 * i, 14, (u, v) => {
      const [x, z] = [0.7 * (u - 0.5), 0.7 * (v - 0.5)]
      return [
        x * Math.cos(angle) - z * Math.sin(angle),
        0.4 + 0.15 * i + tilt * x,
        x * Math.sin(angle) + z * Math.cos(angle),
      ]
    })
    return world.addCloth({ mesh, selfCollision: true, fabric: Object.keys(fabrics)[Math.floor(7 * random())] })
  })
  runClean(world, cloths, 96)
  run(world, 900)
  expect(world.sleeping).toBe(true)
  const tops = cloths.map((cloth) => extent(cloth.positions, 1)[1])
  expect(tops).toEqual(tops.toSorted())
  expect(tops[2]).toBeLessThan(0.36)
})

test('a towel is wrung through two turns', () => {
  const [columns, rows] = [12, 30]
  const world = new World()
  const cloth = world.addCloth({
    mesh: grid(columns, rows, (u, v) => [v - 0.5, 0, 0.35 * (u - 0.5)]),
    selfCollision: true,
  })
  const hands = [0, rows - 1].map((row) => cloth.pin(range(columns).map((i) => row * columns + i)))
  runClean(world, [cloth], 200, (step) => {
    for (const [i, side] of [1, -1].entries()) {
      const angle = (side * Math.PI * step) / 200
      hands[i].moveTo({
        position: [(side * 0.12 * step) / 200, 0, 0],
        quaternion: [Math.sin(angle), 0, 0, Math.cos(angle)],
      })
    }
  })
  expect(world.stats.contacts).toBeGreaterThan(50)
})

describe('two sheets', () => {
  function stack(lower, upper, options) {
    const world = floored(options)
    const below = world.addCloth({ mesh: level(9, 0.03), selfCollision: true, ...lower })
    const above = world.addCloth({ mesh: level(8, 0.1, 0.5), selfCollision: true, ...upper })
    run(world, 150)
    return { world, below, above, gap: above.positions[1] - below.positions[3 * 40 + 1] }
  }

  test('lie the larger of their thicknesses apart', () => {
    expect(stack({ fabric: { thickness: 0.02 } }, {}).gap).toBeCloseTo(0.02, 2.7)
    expect(stack({}, { fabric: { thickness: 0.01 } }).gap).toBeCloseTo(0.01, 2.7)
  })

  test('pass through each other unless both ask not to, and their groups meet', () => {
    expect(stack({}, { selfCollision: false }).gap).toBeCloseTo(0, 4)
    expect(stack({ collisionGroups: 0x0001_0001 }, { collisionGroups: 0x0002_0002 }).gap).toBeCloseTo(0, 4)
  })

  test('hold together by friction', () => {
    const { world, below, above } = stack({}, {})
    const hand = below.pin(range(9))
    run(world, 60, (step) => hand.moveTo({ position: [0, 0, -0.3 * (step / 60) ** 2] }))
    expect(centreOfMass(above.surface())[2]).toBeLessThan(-0.25)
  })

  test('do not creep on a slope', () => {
    const { world, above } = stack({ pins: range(81) }, {}, { sleep: false, gravity: [3, -9, 0] })
    const before = centreOfMass(above.surface())[0]
    run(world, 120)
    expect(centreOfMass(above.surface())[0]).toBeCloseTo(before, 3.5)
  })

  test('wake each other', () => {
    const { world, below, above } = stack({ fabric: { thickness: 0.02 } }, {})
    expect(world.sleeping).toBe(true)
    const third = world.addCloth({ mesh: level(5, 0.5, 0.3), selfCollision: true })
    run(world, 45)
    expect(above.sleeping).toBe(false)
    expect(third.positions[1]).toBeGreaterThan(above.positions[1])
    run(world, 200)
    below.remove()
    run(world, 60)
    expect(above.positions[1]).toBeCloseTo(0.004, 3)
  })

  test('keep their momentum when they collide', () => {
    const world = new World({ gravity: [0, 0, 0] })
    const cloths = [shifted(upright(8), [0.02, 0.03, -0.2]), upright(10)].map((mesh) =>
      world.addCloth({ mesh, fabric: BARE, selfCollision: true }),
    )
    const push = cloths[0].pin(range(64))
    run(world, 3, (step) => push.moveTo({ position: [0, 0, step / 60] }))
    push.remove()
    runClean(world, cloths, 24)
    const before = cloths.map((cloth) => centreOfMass(cloth.surface())[2])
    run(world, 6)
    const speeds = cloths.map((cloth, i) => 10 * (centreOfMass(cloth.surface())[2] - before[i]))
    expect(speeds[1]).toBeGreaterThan(0.45)
    expect(speeds[0] + speeds[1]).toBeCloseTo(1, 2)
  })
})

describe('a bad start neither explodes nor locks up:', () => {
  test.each([
    [
      'two sheets that cross',
      [-1, 1].map((side) => grid(12, 12, (u, v) => [u - 0.5, 0.4 + 0.3 * side * (u - 0.48), v - 0.5 + 0.01 * side])),
    ],
    ['two sheets in one place', [level(10, 0.2), level(10, 0.2)]],
    [
      'a loop through itself',
      [
        grid(6, 40, (u, v) => [
          0.2 * u + 0.01 * v,
          0.3 + 0.15 * Math.cos(9 * v - 4.5),
          0.4 * v - 0.2 * Math.sin(9 * v - 4.5),
        ]),
      ],
    ],
  ])('%s', (_, meshes) => {
    const world = floored()
    const cloths = meshes.map((mesh) => world.addCloth({ mesh, selfCollision: true }))
    run(world, 900)
    expect(world.sleeping).toBe(true)
    for (const cloth of cloths) {
      expect(extent(cloth.positions, 1)[1]).toBeLessThan(0.12)
      expect(cloth.positions.every((x) => Math.abs(x) < 1)).toBe(true)
    }
  })
})

test('a cloth that is crushed to a point has bounded work, says so, and recovers', () => {
  const mesh = level(40, 0.5)
  const world = new World({ gravity: [0, 0, 0] })
  const cloth = world.addCloth({ mesh, selfCollision: true })
  const fist = cloth.pin(range(1600))
  const random = seededRandom(1)
  fist.place(range(4800).map(() => 0.002 * random()))
  let gaveWay = 0
  run(world, 20, () => {
    gaveWay += world.stats.gaveWay
  })
  expect(gaveWay).toBeGreaterThan(0)
  fist.place(mesh.positions)
  run(world, 30)
  fist.remove()
  run(world, 5)
  expect(world.stats).toMatchObject({ gaveWay: 0, tangles: 0 })
})
