// Two tests of the textile laboratory, as specimens and their measures. The presets are calibrated with them.
import type { FabricName } from '../src/index.js'

export interface Specimen {
  mesh: { positions: Float64Array; indices: Uint32Array }
  pins: number[]
}

/** Metres: the radii of Cusick's specimen, and of the disc that it is clamped to. */
export const SPECIMEN_RADIUS: number = 0.15
export const SUPPORT_RADIUS: number = 0.09

/** The drape coefficients that the literature gives, in percent. */
export const DRAPE_BANDS: Partial<Record<FabricName, readonly [low: number, high: number]>> = {
  silk: [20, 40],
  cotton: [60, 76],
  wool: [40, 70],
  denim: [70, 90],
  leather: [47, 70],
}

/** Degrees by which a strip droops, by its overhang in bending lengths. */
export const DROOPS: ReadonlyMap<number, number> = new Map([
  [1, 7.1],
  [1.5, 22.2],
  [2, 41.5],
  [3, 67],
])

/** Peirce's bending length, in metres. */
export function bendingLength({ bend, density }: { bend: number; density: number }): number {
  return Math.cbrt(bend / (density * 9.81))
}

/** A disc in the plane y = 0, cut from a square weave with some cells across it. */
export function cusickSpecimen(cells: number = 30): Specimen {
  const cell = (2 * SPECIMEN_RADIUS) / cells
  const positions: number[] = []
  const indices: number[] = []
  const pins: number[] = []
  const numbers = new Map<string, number>()
  const isInner = (column: number, row: number): boolean =>
    Math.hypot(column - cells / 2, row - cells / 2) < cells / 2 - 0.4
  const vertex = (column: number, row: number): number => {
    const key = `${column} ${row}`
    if (!numbers.has(key)) {
      const [x, z] = [column * cell - SPECIMEN_RADIUS, row * cell - SPECIMEN_RADIUS]
      const radius = Math.hypot(x, z)
      const trim = isInner(column, row) ? 1 : SPECIMEN_RADIUS / radius
      // A clamp's edge lies half a cell inside its last pins.
      if (radius <= SUPPORT_RADIUS + cell / 2) pins.push(numbers.size)
      numbers.set(key, numbers.size)
      positions.push(x * trim, 0, z * trim)
    }
    return numbers.get(key) as number
  }
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      const corners = [
        [column, row],
        [column, row + 1],
        [column + 1, row + 1],
        [column + 1, row],
      ]
      // Each diagonal runs along the rim, which then cuts off whole triangles.
      const first = 2 * column + 1 < cells === 2 * row + 1 < cells ? 1 : 0
      for (const start of [first, first + 2]) {
        const triangle = [0, 1, 2].map((k) => corners[(start + k) % 4])
        if (triangle.some(([x, z]) => isInner(x, z))) indices.push(...triangle.map(([x, z]) => vertex(x, z)))
      }
    }
  }
  return { mesh: { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) }, pins }
}

/** Pixels across the specimen, in which its shadow is counted. */
const SHADOW_PIXELS: number = 200

/** (shadow − support) / (disc − support), in percent, of triangles that hang about the y axis. */
export function drapeCoefficient(positions: ArrayLike<number>, indices: ArrayLike<number>): number {
  const pixel = (2 * SPECIMEN_RADIUS) / SHADOW_PIXELS
  const shaded = new Set<number>()
  for (let t = 0; t < indices.length; t += 3) {
    const [xs, zs] = [0, 2].map((axis) => [0, 1, 2].map((k) => positions[3 * indices[t + k] + axis] / pixel + 0.37))
    for (let x = Math.ceil(Math.min(...xs)); x <= Math.max(...xs); x++) {
      for (let z = Math.ceil(Math.min(...zs)); z <= Math.max(...zs); z++) {
        const turn = (a: number, b: number): number => (xs[a] - x) * (zs[b] - z) - (zs[a] - z) * (xs[b] - x)
        const inside = turn(0, 1) * turn(1, 2) >= 0 && turn(1, 2) * turn(2, 0) >= 0 && turn(2, 0) * turn(0, 1) >= 0
        if (inside && Math.hypot(x, z) * pixel > SUPPORT_RADIUS) shaded.add(x + 4 * SHADOW_PIXELS * z)
      }
    }
  }
  return (100 * shaded.size * pixel ** 2) / (Math.PI * (SPECIMEN_RADIUS ** 2 - SUPPORT_RADIUS ** 2))
}

/** A level strip along +x, of square cells. The clamp's edge is x = 0, midway between its two pinned rows. */
export function cantileverSpecimen(overhang: number, cells: number = 10, across: number = 2): Specimen {
  const cell = overhang / (cells - 0.5)
  const width = across + 1
  const positions: number[] = []
  const indices: number[] = []
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column < width; column++) {
      const a = row * width + column
      positions.push((row - 0.5) * cell, 0, (column - across / 2) * cell)
      if (row > 0 && column > 0) indices.push(a - width - 1, a - width, a - 1, a - 1, a - width, a)
    }
  }
  const pins = Array.from({ length: 2 * width }, (_, vertex) => vertex)
  return { mesh: { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) }, pins }
}

/** Degrees below the level, along the chord from the clamp's edge to the tip. */
export function droopAngle(positions: ArrayLike<number>): number {
  return (Math.atan2(-positions[positions.length - 2], positions[positions.length - 3]) * 180) / Math.PI
}
