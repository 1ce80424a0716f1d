// Plain geometry for the metrics. It shares no code with the solver, so that it can judge it.

export type Vector = readonly number[]
export type Triangle = [Vector, Vector, Vector]

const sub = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]
const sidesOf = (...corners: Triangle): [Vector, Vector][] => corners.map((from, k) => [from, corners[(k + 1) % 3]])

export const vertex = (p: ArrayLike<number>, i: number): Vector => [p[3 * i], p[3 * i + 1], p[3 * i + 2]]

/** The corners of the triangle whose first index is at `t`. */
export function corners(p: ArrayLike<number>, triangles: ArrayLike<number>, t: number): Triangle {
  return [vertex(p, triangles[t]), vertex(p, triangles[t + 1]), vertex(p, triangles[t + 2])]
}

/** The distance between vertices `a` and `b`. */
export function distance(p: ArrayLike<number>, a: number, b: number): number {
  return Math.sqrt((p[3 * a] - p[3 * b]) ** 2 + (p[3 * a + 1] - p[3 * b + 1]) ** 2 + (p[3 * a + 2] - p[3 * b + 2]) ** 2)
}

export function pointSegmentDistance(q: Vector, a: Vector, b: Vector): number {
  const ab = sub(b, a)
  const aq = sub(q, a)
  const t = Math.min(Math.max(dot(aq, ab) / (dot(ab, ab) || 1), 0), 1)
  return Math.hypot(aq[0] - t * ab[0], aq[1] - t * ab[1], aq[2] - t * ab[2])
}

export function pointTriangleDistance(q: Vector, a: Vector, b: Vector, c: Vector): number {
  const normal = cross(sub(b, a), sub(c, a))
  const sides = sidesOf(a, b, c)
  const overFace = sides.every(([from, to]) => dot(cross(sub(to, from), sub(q, from)), normal) > 0)
  if (overFace) return Math.abs(dot(sub(q, a), normal)) / Math.hypot(...normal)
  return Math.min(...sides.map(([from, to]) => pointSegmentDistance(q, from, to)))
}

/** True when the segment passes through the triangle, with each end over a micron off its plane. */
export function segmentCrossesTriangle(from: Vector, to: Vector, a: Vector, b: Vector, c: Vector): boolean {
  const normal = cross(sub(b, a), sub(c, a))
  const tolerance = 1e-6 * Math.hypot(...normal)
  const d0 = dot(sub(from, a), normal)
  const d1 = dot(sub(to, a), normal)
  if (d0 * d1 >= 0 || Math.min(Math.abs(d0), Math.abs(d1)) <= tolerance) return false
  const direction = sub(to, from)
  const turns = sidesOf(a, b, c).map(([start, end]) => dot(direction, cross(sub(start, from), sub(end, from))))
  return turns.every((x) => x >= 0) || turns.every((x) => x <= 0)
}
