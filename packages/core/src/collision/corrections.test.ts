import { describe, expect, test } from 'vitest'
import { BARE, centreOfMass, grid, gridStretch, level, range, run } from '../../testing/meshes.js'
import { World } from '../index.js'

describe('a sheet that hangs from the tip of a pole', () => {
  const N = 48
  const mesh = level(N, 0.035)
  function hang() {
    const world = new World({ substeps: 6 })
    const shape = { type: 'capsule', radius: 0.03, length: 2 } as const
    world.addCollider({ shape, position: [0, -1, 0], friction: 1 })
    const cloth = world.addCloth({ mesh })
    return { world, cloth }
  }

  test('keeps its length with few substeps, and weighs no more for the mass that it is given', () => {
    const { world, cloth } = hang()
    run(world, 600)
    const weight = 9.81 * cloth.surface().masses.reduce((sum, mass) => sum + mass)
    expect(gridStretch(mesh, N, cloth.positions).worst).toBeLessThan(0.2)
    expect(cloth.contacts()[0].force / weight).toBeCloseTo(1, 1)
  })

  test('loses that mass in a reset, and falls as it did at first', () => {
    const { world, cloth } = hang()
    run(world, 20)
    const first = cloth.positions.slice()
    run(world, 100)
    cloth.reset()
    run(world, 20)
    expect(Math.max(...cloth.positions.map((x, i) => Math.abs(x - first[i])))).toBeLessThan(1e-3)
  })
})

// Each impulse of a late pass is far longer than a short substep's moves.
test.for(range(3))('coarse cloth that folds onto itself in many substeps gains no energy: fall %i', (seed) => {
  const world = new World({ timeStep: 1 / 30, substeps: 128 })
  world.addCollider({ shape: { type: 'plane' } })
  const mesh = grid(9, 27, (u, v) => [u - 0.5, 0.2 + 0.7 * v + 0.2 * u, 0.03 * Math.sin(9 * v + 4 * u + seed)])
  const cloth = world.addCloth({ mesh, fabric: 'flag', selfCollision: true })
  run(world, 90)
  const before = cloth.positions.slice()
  run(world, 1)
  const meanSpeed = (30 * cloth.positions.reduce((sum, x, i) => sum + Math.abs(x - before[i]), 0)) / (9 * 27)
  expect(meanSpeed).toBeLessThan(0.02)
  run(world, 150)
  expect(cloth.sleeping).toBe(true)
})

test('two sheets in one place, which use up the work of every step, lose few of those steps', () => {
  const world = new World()
  const [first] = range(2).map(() => world.addCloth({ mesh: level(30, 0), fabric: BARE, selfCollision: true }))
  let gaveWay = 0
  run(world, 60, () => {
    gaveWay += world.stats.gaveWay
  })
  expect(gaveWay).toBeGreaterThan(0)
  expect(-centreOfMass(first.surface())[1] / (9.81 / 2)).toBeGreaterThan(0.6)
})

test('a swing with no damping is not taken for a tremble, however small it is', () => {
  const world = new World()
  const mesh = grid(8, 8, (u, v) => [u, -v, 0.012 * v])
  const cloth = world.addCloth({ mesh, fabric: BARE, pins: range(8) })
  run(world, 360)
  let widest = 0
  run(world, 120, () => {
    widest = Math.max(widest, Math.abs(cloth.positions[3 * 60 + 2]))
  })
  expect(widest).toBeGreaterThan(0.008)
})
