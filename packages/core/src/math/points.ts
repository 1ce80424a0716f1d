// Measures of points that lie in a flat list, xyz each, and are named by their index.

export type Coordinates = ArrayLike<number>

export function distance(points: Coordinates, a: number, b: number): number {
  return Math.sqrt(dot(points, a, b, b))
}

/** (b − a) · (c − a) */
export function dot(points: Coordinates, a: number, b: number, c: number): number {
  const x = points[3 * a]
  const y = points[3 * a + 1]
  const z = points[3 * a + 2]
  return (
    (points[3 * b] - x) * (points[3 * c] - x) +
    (points[3 * b + 1] - y) * (points[3 * c + 1] - y) +
    (points[3 * b + 2] - z) * (points[3 * c + 2] - z)
  )
}

/** Of the angle at a. */
export function cosine(points: Coordinates, a: number, b: number, c: number): number {
  return dot(points, a, b, c) / Math.sqrt(dot(points, a, b, b) * dot(points, a, c, c))
}

export function area(points: Coordinates, a: number, b: number, c: number): number {
  const square = dot(points, a, b, b) * dot(points, a, c, c) - dot(points, a, b, c) ** 2
  return square > 0 ? 0.5 * Math.sqrt(square) : 0
}

export interface Bounds {
  low: number[]
  high: number[]
  /** The length of the box's diagonal. */
  size: number
}

/** The box around the points that `indices` names, or around all. */
export function bounds(points: Coordinates, indices?: ArrayLike<number>): Bounds {
  const low = [Infinity, Infinity, Infinity]
  const high = [-Infinity, -Infinity, -Infinity]
  const count = indices ? indices.length : points.length / 3
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * (indices ? indices[i] : i) + axis]
      if (value < low[axis]) low[axis] = value
      if (value > high[axis]) high[axis] = value
    }
  }
  return { low, high, size: Math.hypot(high[0] - low[0], high[1] - low[1], high[2] - low[2]) }
}

export function median(values: ArrayLike<number>): number {
  return Float32Array.from(values).sort()[values.length >> 1]
}
