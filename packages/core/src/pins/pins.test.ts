import { describe, expect, test } from 'vitest'
import { apart, at, farthest, gridStretch, range, run, upright } from '../../testing/meshes.js'
import { World } from '../index.js'

const N = 16
const TOP = range(N)

function hanging(options = {}) {
  const world = new World()
  const mesh = upright(N)
  return { world, mesh, cloth: world.addCloth({ mesh, ...options }) }
}

describe('a pin', () => {
  test('holds its vertices in its frame, which may turn', () => {
    const { world, cloth } = hanging()
    const pin = cloth.pin([0], { position: [0, 1, 0] })
    pin.moveTo({ position: [0, 1.1, 0], quaternion: [0, Math.SQRT1_2, 0, Math.SQRT1_2] })
    world.step()
    expect(apart(at(cloth.positions, 0), [0, 1.1, 0.5])).toBeLessThan(1e-6)
  })

  test('at 10 m/s leaves the strain bounded', () => {
    const { world, mesh, cloth } = hanging()
    const pin = cloth.pin(TOP)
    run(world, 60, (step) => {
      pin.moveTo({ position: [0, (10 * Math.min(step, 30)) / 60, step / 60] })
      const { mean, worst } = gridStretch(mesh, N, cloth.positions)
      expect(mean).toBeLessThan(0.02)
      expect(worst).toBeLessThan(0.25)
    })
  })

  test('that jumps carries the cloth undisturbed', () => {
    const { world, cloth } = hanging()
    const pin = cloth.pin(TOP)
    run(world, 20)
    const expected = cloth.positions.map((x, i) => x + (i % 3 ? 0 : 40))
    pin.moveTo({ position: [40, 0, 0] })
    run(world, 5)
    expect(farthest(cloth.positions, expected)).toBeLessThan(2e-3)
  })

  test('overrules an earlier one, which takes the vertex back afterwards', () => {
    const { world, cloth } = hanging({ pins: [0] })
    const pin = cloth.pin([0])
    pin.moveTo({ position: [0, 0, 0.3] })
    world.step()
    expect(cloth.positions[2]).toBeCloseTo(0.3)
    pin.remove()
    world.step()
    expect(cloth.positions[2]).toBeCloseTo(0.25)
    run(world, 10)
    expect(cloth.positions[2]).toBeCloseTo(0, 6)
  })

  test('lets go when it is removed', () => {
    const { world, cloth } = hanging()
    const pin = cloth.pin(TOP)
    cloth.settle(5)
    pin.remove()
    run(world, 30)
    expect(cloth.positions[1]).toBeLessThan(0.5)
  })

  test('glides to new places', () => {
    const { world, cloth } = hanging()
    cloth.pin([0, N - 1]).place([-0.2, 1, 0, 0.2, 1, 0])
    run(world, 30)
    expect(apart(at(cloth.positions, N - 1), [0.2, 1, 0])).toBeLessThan(1e-6)
  })
})

describe('a grab', () => {
  test('brings its vertex to the hand', () => {
    const { world, cloth } = hanging({ pins: TOP })
    cloth.grab(N * N - 1).moveTo([0.5, 0.5, 0.5])
    run(world, 60)
    expect(apart(at(cloth.positions, N * N - 1), [0.5, 0.5, 0.5])).toBeLessThan(0.02)
  })

  test('does not tear the cloth from its pins', () => {
    const { world, mesh, cloth } = hanging({ pins: [0, N - 1] })
    cloth.grab(N * N - 1).moveTo([3, 0, 5])
    run(world, 90)
    expect(cloth.positions.at(-1)).toBeGreaterThan(0.5)
    expect(gridStretch(mesh, N, cloth.positions).mean).toBeLessThan(0.02)
  })
})

describe('a cloth', () => {
  test('goes on as before after a teleport', () => {
    const [still, moved] = [0, 1].map(() => hanging({ pins: [0] }))
    for (const { world } of [still, moved]) run(world, 10)
    moved.cloth.teleport({ position: [5, 0, 0], quaternion: [0, 1, 0, 0] })
    for (const { world } of [still, moved]) run(world, 5)
    const turnedBack = moved.cloth.positions.map((x, i) => [5 - x, x, -x][i % 3])
    expect(farthest(turnedBack, still.cloth.positions)).toBeLessThan(5e-3)
  })

  test('is reset to its rest shape, at rest', () => {
    const { world, mesh, cloth } = hanging({ pins: TOP, wind: [0, 0, 3] })
    run(world, 40)
    cloth.set({ wind: null })
    cloth.reset()
    expect(farthest(cloth.positions, mesh.positions)).toBeLessThan(1e-6)
    run(world, 10)
    expect(farthest(cloth.positions, mesh.positions)).toBeLessThan(2e-3)
  })
})
