// Meshes and measures that the core's tests share.
import { expect } from 'vitest'
import { DraperyError, type ErrorCode, type Fabric, type World } from '../src/index.js'
import { grid, range, type Sheet } from './grid.js'

export { seededRandom } from '../src/math/random.js'

export { grid, range, type Sheet }

/** No air, no damping and no bending: only what a test turns on acts. */
export const BARE: Fabric = {
  density: 0.2,
  stretch: Infinity,
  shear: 10,
  bend: 0,
  thickness: 0.005,
  friction: 0.5,
  damping: 0,
  drag: 0,
}

/** A square in the plane y = `height`, about the y axis. */
export function level(n: number, height: number, size: number = 1): Sheet {
  return grid(n, n, (u, v) => [size * (u - 0.5), height, size * (v - 0.5)])
}

/** A square metre in the plane z = 0, whose first row is at y = 1. */
export function upright(n: number): Sheet {
  return grid(n, n, (u, v) => [u - 0.5, 1 - v, 0])
}

export function run(world: World, steps: number, afterEach?: (step: number) => void): void {
  for (let step = 1; step <= steps; step++) {
    world.step()
    afterEach?.(step)
  }
}

export function at(positions: ArrayLike<number>, vertex: number): [number, number, number] {
  return [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]]
}

export function apart(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])
}

/** The largest distance between a vertex in one list and in the other. */
export function farthest(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return range(a.length / 3).reduce((most, i) => Math.max(most, apart(at(a, i), at(b, i))), 0)
}

export function centreOfMass({ positions, masses }: { positions: Float32Array; masses: Float32Array }): number[] {
  const total = masses.reduce((sum, mass) => sum + mass, 0)
  return range(3).map((axis) => masses.reduce((sum, mass, i) => sum + mass * positions[3 * i + axis], 0) / total)
}

/** The mean and the worst elongation of a grid's rows and columns, as shares. */
export function gridStretch(
  sheet: Sheet,
  columns: number,
  positions: ArrayLike<number>,
): { mean: number; worst: number } {
  const count = sheet.positions.length / 3
  const strains = range(count).flatMap((a) =>
    [...((a + 1) % columns ? [a + 1] : []), ...(a + columns < count ? [a + columns] : [])].map((b) =>
      Math.max(
        0,
        apart(at(positions, a), at(positions, b)) / apart(at(sheet.positions, a), at(sheet.positions, b)) - 1,
      ),
    ),
  )
  return { mean: strains.reduce((sum, strain) => sum + strain) / strains.length, worst: Math.max(...strains) }
}

export function expectError(action: () => unknown, code: ErrorCode, message: RegExp): void {
  expect(action).toThrow(DraperyError)
  expect(action).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }))
}

/** A closed ball of 2 n² triangles or so, wound outwards, with seams as three's sphere has them. */
export function globe(n: number, radius: number): Sheet {
  const ring = (v: number): number => radius * Math.sin(Math.PI * v)
  return grid(n + 1, n + 1, (u, v) => [
    -ring(v) * Math.cos(2 * Math.PI * u),
    radius * Math.cos(Math.PI * v),
    ring(v) * Math.sin(2 * Math.PI * u),
  ])
}

export function shifted({ positions, indices }: Sheet, by: ArrayLike<number>, scale: number = 1): Sheet {
  return { indices, positions: positions.map((x, i) => x * scale + by[i % 3]) }
}
