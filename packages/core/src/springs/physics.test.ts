import { describe, expect, test } from 'vitest'
import { apart, at, BARE, centreOfMass, grid, gridStretch, level, range, run, upright } from '../../testing/meshes.js'
import { fabrics, World } from '../index.js'

const G = 9.81

describe('gravity', () => {
  test('a sheet falls ½ g t², for 100 m', () => {
    const world = new World({ substeps: 4 })
    const cloth = world.addCloth({ mesh: level(8, 0), fabric: BARE })
    run(world, 270)
    expect(-cloth.positions[1] / (0.5 * G * 4.5 ** 2)).toBeCloseTo(1, 2)
  })

  test('damping gives a terminal speed of g over its rate', () => {
    const world = new World()
    const cloth = world.addCloth({ mesh: level(4, 0), fabric: { ...BARE, damping: 5 } })
    run(world, 120)
    const before = cloth.positions[1]
    run(world, 60)
    expect((before - cloth.positions[1]) / (G / 5)).toBeCloseTo(1, 1)
  })

  test('a level sheet sinks through air at √(2 ρ g / ρ_air C)', () => {
    const world = new World()
    const cloth = world.addCloth({ mesh: level(8, 0), fabric: { ...BARE, drag: 1 } })
    run(world, 60)
    const before = cloth.positions[1]
    run(world, 30)
    expect((2 * (before - cloth.positions[1])) / Math.sqrt((2 * 0.2 * G) / 1.2)).toBeCloseTo(1, 1)
  })

  test('a pendulum swings with a period of 2π √(L / g)', () => {
    const [length, angle] = [0.8, 0.1]
    const world = new World({ sleep: false })
    const mesh = grid(2, 2, (u, v) => [v * length * Math.sin(angle), -v * length * Math.cos(angle), u])
    const cloth = world.addCloth({ mesh, fabric: BARE, pins: [0, 1] })
    const crossings = []
    let last = cloth.positions[6]
    run(world, 600, (step) => {
      const x = cloth.positions[6]
      if (last > 0 && x <= 0) crossings.push((step - x / (x - last)) / 60)
      last = x
    })
    const period = (crossings.at(-1) - crossings[0]) / (crossings.length - 1)
    expect(period / (2 * Math.PI * Math.sqrt(length / G))).toBeCloseTo(1, 2)
  })
})

describe('springs', () => {
  test.each([4, 12])('a hanging strip of %i rows grows by ρ g L² / 2k', (rows) => {
    const world = new World({ substeps: 16, sleep: false })
    const mesh = grid(3, rows, (u, v) => [0.2 * u, -v, 0])
    const cloth = world.addCloth({ mesh, fabric: { ...BARE, stretch: 20, shear: 0, damping: 8 }, pins: range(3) })
    run(world, 300)
    expect((-cloth.positions.at(-2) - 1) / ((0.2 * G) / (2 * 20))).toBeCloseTo(1, 1)
  })

  test('a weave jams at about 30° of shear, however soft it is', () => {
    const world = new World({ gravity: [9, -3, 0] })
    const cloth = world.addCloth({ mesh: upright(8), pins: range(8), fabric: { ...BARE, shear: 0.01, damping: 5 } })
    cloth.settle(5)
    expect(apart(at(cloth.positions, 0), at(cloth.positions, 63)) / Math.SQRT2).toBeCloseTo(1.22, 1)
  })

  test('no spring moves the centre of mass', () => {
    const world = new World({ gravity: [0, 0, 0] })
    const mesh = grid(12, 12, (u, v) => [u ** 1.5, v, 0.1 * Math.sin(9 * u * v)])
    const cloth = world.addCloth({ mesh, fabric: { ...BARE, bend: 1e-4 } })
    cloth.reshape(grid(12, 12, (u, v) => [0.98 * u ** 1.5, v, 0]).positions)
    const before = cloth.surface()
    run(world, 30)
    const after = cloth.surface()
    expect(Math.max(...after.positions.map((x, i) => Math.abs(x - before.positions[i])))).toBeGreaterThan(0.05)
    for (const axis of range(3)) expect(centreOfMass(after)[axis]).toBeCloseTo(centreOfMass(before)[axis], 3)
  })

  test('a curved rest shape is left as it is', () => {
    const mesh = grid(12, 6, (u, v) => [(0.2 + 0.1 * v) * Math.cos(5 * u), 0.3 * v, (0.2 + 0.1 * v) * Math.sin(5 * u)])
    const world = new World({ gravity: [0, 0, 0] })
    const cloth = world.addCloth({ mesh, fabric: 'leather' })
    run(world, 20)
    for (const [i, x] of mesh.positions.entries()) expect(cloth.positions[i]).toBeCloseTo(x, 3)
  })

  test('a sheet has the same weight, and about the same sag, at 16×16 and at 64×64', () => {
    const [coarse, fine] = [16, 64].map((n) => {
      const world = new World()
      const cloth = world.addCloth({ mesh: level(n, 0), pins: [0, n - 1, n * n - n, n * n - 1] })
      cloth.settle(10)
      expect(cloth.sleeping).toBe(true)
      const surface = cloth.surface()
      return { mass: surface.masses.reduce((sum, mass) => sum + mass), sag: -centreOfMass(surface)[1] }
    })
    expect(coarse.mass).toBeCloseTo(fabrics.cotton.density, 4)
    expect(fine.mass).toBeCloseTo(fabrics.cotton.density, 4)
    expect(Math.abs(coarse.sag - fine.sag)).toBeLessThan(0.02)
  })

  test('a sheet that lands hard on a ball keeps its length throughout', () => {
    const mesh = level(48, 1.25)
    const world = new World()
    world.addCollider({ shape: { type: 'sphere', radius: 0.25 }, position: [0, 0.5, 0] })
    const cloth = world.addCloth({ mesh, fabric: BARE })
    run(world, 60, () => expect(gridStretch(mesh, 48, cloth.positions).mean).toBeLessThan(0.03))
  })

  test.each(Object.keys(fabrics))('%s hangs from two corners, and comes to rest', (fabric) => {
    const mesh = upright(20)
    const world = new World()
    const cloth = world.addCloth({ mesh, fabric, pins: [0, 19] })
    cloth.settle(20)
    expect(cloth.sleeping).toBe(true)
    expect(gridStretch(mesh, 20, cloth.positions).mean).toBeLessThan(0.02)
  })
})

describe('wind', () => {
  const hemOf = (options, steps = 240) => {
    const world = new World(options.world)
    const cloth = world.addCloth({ mesh: upright(12), pins: range(12), ...options.cloth })
    const path = []
    run(world, steps, () => path.push(cloth.positions.at(-1)))
    return path
  }
  const swing = (path) => Math.max(...path) - Math.min(...path)

  test('blows light cloth farther than heavy cloth', () => {
    const [silk, leather] = ['silk', 'leather'].map((fabric) =>
      hemOf({ world: { wind: [0, 0, 1.5] }, cloth: { fabric } }).at(-1),
    )
    expect(leather).toBeGreaterThan(0.05)
    expect(silk).toBeGreaterThan(2 * leather)
  })

  test('swings cloth more in gusts', () => {
    const [steady, gusty] = [0, 1].map((gusts) =>
      hemOf({ world: { wind: { velocity: [0, 0, 1], gusts } } }, 900).slice(300),
    )
    expect(swing(gusty)).toBeGreaterThan(3 * swing(steady))
  })

  test("of a cloth replaces the world's", () => {
    expect(hemOf({ world: { wind: [0, 0, 3] }, cloth: { wind: [0, 0, -3] } }).at(-1)).toBeLessThan(-0.3)
  })

  test('does nothing to a fabric with no drag', () => {
    expect(swing(hemOf({ world: { wind: [0, 0, 3] }, cloth: { fabric: { drag: 0 } } }))).toBeLessThan(1e-3)
  })

  test('of a hurricane takes no particle farther from the pins than its length of cloth', () => {
    const mesh = upright(24)
    const world = new World({ wind: { velocity: [40, 0, 20], gusts: 1 } })
    const cloth = world.addCloth({ mesh, fabric: 'silk', pins: range(24) })
    run(world, 120)
    const slack = range(24 * 24).map(
      (i) => Math.floor(i / 24) / 23 - apart(at(cloth.positions, i), at(mesh.positions, i % 24)),
    )
    expect(Math.min(...slack)).toBeGreaterThan(-1 / 23)
  })
})
