// Random input for the public API: mostly good, often extreme, and now and then no good at all.
import fc, { type Arbitrary } from 'fast-check'
import { fabrics } from '../src/index.js'
import { globe, grid, seededRandom } from './meshes.js'

interface Mesh {
  positions: number[]
  indices?: number[]
}

const RUBBISH: unknown[] = [Number.NaN, Infinity, -Infinity, -1, 0, 0.5, 1e30, 1e-30, null, 'x', [], {}, true]

/** One in about thirty is rubbish. */
export function mostly<T>(good: Arbitrary<T>): Arbitrary<T> {
  return fc.oneof({ arbitrary: good, weight: 30 }, fc.constantFrom(...RUBBISH) as Arbitrary<T>)
}

export function among<T>(...values: T[]): Arbitrary<T> {
  return mostly(fc.constantFrom(...values))
}

/** Each of its keys may be left out. */
function some(model: Record<string, Arbitrary<unknown>>): Arbitrary<object> {
  return fc.record(model, { requiredKeys: [], noNullPrototype: true })
}

const coordinate: Arbitrary<number> = fc.integer({ min: -10, max: 10 }).map((x) => x / 20)
export const vector: Arbitrary<unknown> = mostly(
  fc
    .tuple(fc.tuple(coordinate, coordinate, coordinate), fc.constantFrom(1, 1, 1, 1, 0, 1e-4, 30, 1e4))
    .map(([unit, size]) => unit.map((x) => x * size)),
)
const poseParts: Record<string, Arbitrary<unknown>> = {
  position: vector,
  quaternion: among([0, 0, 0, 1], [0, 1, 0, 0], [0.5, 0.5, 0.5, 0.5], [0.1, 0, 0, 2], [0, 0, 0, -1]),
}
export const pose: Arbitrary<object> = some(poseParts)
export const vertices: Arbitrary<unknown> = mostly(fc.array(fc.nat(8), { maxLength: 6 }))
const wind: Arbitrary<unknown> = fc.oneof(vector, fc.record({ velocity: vector, gusts: among(0, 0.5, 1) }))

function meshOf(kind: number, size: number, n: number, seed: number): Mesh {
  const random = seededRandom(seed)
  const list = (length: number, item: (i: number) => number): number[] => Array.from({ length }, (_, i) => item(i))
  const plain = ({ positions, indices }: ReturnType<typeof grid>): Mesh => ({
    positions: [...positions],
    indices: [...indices],
  })
  const makers: (() => Mesh)[] = [
    () => plain(grid(n, n + 1, (u, v) => [u - 0.5, 0.2, v - 0.5])),
    () => plain(grid(n, 4, (u, v) => [u + 0.3 * random(), v + 0.3 * random(), 0.3 * random()])),
    // Slivers, down to no width at all.
    () => plain(grid(n, n, (u, v) => [u ** 8, v, 0])),
    () => plain(globe(n, 0.3)),
    // A soup on a lattice: repeated points, crossing faces and edges with many triangles.
    () => ({ positions: list(18 * n, () => Math.floor(3 * random()) / 4) }),
    () => ({ positions: list(9 * n, random), indices: list(12 * n, () => Math.floor(3 * n * random())) }),
    // A fan.
    () => ({
      positions: [0, 0, 0, ...list(8 * n, (i) => i / n).flatMap((turn) => [Math.cos(turn), 0, Math.sin(turn)])],
      indices: list(8 * n - 1, (i) => i).flatMap((i) => [0, i + 1, i + 2]),
    }),
  ]
  const { positions, indices } = makers[kind % makers.length]()
  return { positions: positions.map((x) => x * size), indices }
}

export const mesh: Arbitrary<Mesh> = fc
  .tuple(fc.nat(6), fc.constantFrom(1, 1, 1, 0.01, 1e-4, 30, 1e4), fc.integer({ min: 3, max: 6 }), fc.nat())
  .map((values) => meshOf(...values))

export const worldOptions: Arbitrary<object> = some({
  gravity: fc.oneof(fc.constant([0, -9.81, 0]), vector),
  wind,
  timeStep: among(1 / 60, 1 / 60, 1 / 240, 1 / 10, 1e-4),
  substeps: among<unknown>('auto', 'auto', 1, 2, 12),
  sleep: among(true, false),
})

const fabric: Arbitrary<unknown> = fc.oneof(
  among(...Object.keys(fabrics)),
  some({
    density: among(1e-3, 0.2, 100),
    stretch: among(0, 1, 1e4, Infinity),
    shear: among(0, 1, 1e6),
    bend: among(0, 1e-6, 1, 1e3),
    thickness: among(0, 0.002, 0.2),
    friction: among(0, 0.5, 10),
    damping: among(0, 1, 1e3),
    drag: among(0, 1, 10),
  }),
)

const clothParts: Record<string, Arbitrary<unknown>> = {
  fabric,
  pins: vertices,
  wind,
  selfCollision: among(true, false),
  smooth: among(0, 1),
  skin: fc.option(fc.record({ maxDistance: among(0, 0.1, Infinity), backstop: among(0, 0.01, Infinity) })),
}
export const clothSettings: Arbitrary<object> = some(clothParts)
export const clothOptions: Arbitrary<object> = some({
  ...clothParts,
  refine: fc.record({ levels: among(0, 1, 1, 2), everywhere: among(false, false, true) }),
})

const length: Arbitrary<number> = among(0.3, 0.3, 0.05, 1e-3, 50)
export const shape: Arbitrary<object> = fc.oneof(
  fc.constant({ type: 'plane' }),
  fc.record({ type: fc.constant('sphere'), radius: length }),
  fc.record({ type: fc.constant('box'), size: fc.tuple(length, length, length) }),
  fc.record({ type: fc.constant('capsule'), radius: length, length }),
  fc.record({ type: fc.constant('cylinder'), radius: length, radiusTop: among(0, 0.2), height: length }),
  fc.record({ type: fc.constant('torus'), radius: length, tube: length }),
  mesh.map((triangles) => ({ type: 'mesh', ...triangles })),
)
export const colliderSettings: Arbitrary<object> = some({
  scale: among([1, 1, 1], [2, 0.1, 1], [-1, 1, 1], [1e-3, 1e-3, 1e-3]),
  friction: among(0, 0.5, 10),
  mass: among(0, 0, 0, 0, 1e-3, 1, 1e3),
})

export const hairSettings: Arbitrary<object> = some({
  bendingLength: among(1e-3, 0.06, 10),
  hold: among(0, 1),
  thickness: among(0, 0.003, 0.2),
  damping: among(0, 2.5, 1e3),
  drag: among(0, 1, 10),
  wind,
})
