import { Box3, Vector3 } from 'three'
import { best } from '../points.js'

/** Cells along the longest side. On whole numbers this small, doubles tell exactly on which side of a face a point is. */
const GRID: number = 2 ** 16

interface Face {
  corners: number[]
  normal: Vector3
  /** Points in front of it that no other face has taken. */
  outside: number[]
}

/** The convex hull of points, xyz each, by Quickhull. Points on one line, or not finite, have none. */
export function convexHull(positions: Float64Array): { positions: Float64Array; indices: number[] } | null {
  const { min, max } = new Box3().setFromArray(positions)
  const cell = Math.max(...max.sub(min)) / GRID
  const points = Array.from({ length: positions.length / 3 }, (_, i) =>
    new Vector3()
      .fromArray(positions, 3 * i)
      .sub(min)
      .divideScalar(cell)
      .round(),
  )
  const arm = (from: number, to: number): Vector3 => points[to].clone().sub(points[from])
  const height = ({ corners, normal }: Face, i: number): number => normal.dot(arm(corners[0], i))
  const faces = new Set<Face>()
  /** The face to the left of each directed edge. */
  const leftOf = new Map<string, Face>()
  const addFace = (a: number, b: number, c: number): Face => {
    const face = { corners: [a, b, c], normal: arm(a, b).cross(arm(a, c)), outside: [] }
    faces.add(face)
    leftOf.set(`${a} ${b}`, face).set(`${b} ${c}`, face).set(`${c} ${a}`, face)
    return face
  }
  /** Replaces the faces that a point sees, of which `first` is one, with a cone from their outline to the point. */
  const grow = (first: Face, apex: number): void => {
    const seen = new Set([first])
    const outline: [number, number][] = []
    for (const { corners } of seen) {
      for (const [k, from] of corners.entries()) {
        const to = corners[(k + 1) % 3]
        const neighbour = leftOf.get(`${to} ${from}`) as Face
        if (height(neighbour, apex) > 0) seen.add(neighbour)
        else outline.push([from, to])
      }
    }
    const cone = outline.map(([from, to]) => addFace(from, to, apex))
    for (const face of seen) {
      faces.delete(face)
      for (const i of face.outside) cone.find((next) => height(next, i) > 0)?.outside.push(i)
    }
  }

  const all = [...points.keys()]
  const b = best(all, (i) => arm(0, i).length())
  const c = best(all, (i) => arm(0, i).cross(arm(0, b)).length())
  const sides = [addFace(0, b, c), addFace(0, c, b)]
  if (!points.every(({ x, y, z }) => Number.isFinite(x + y + z)) || sides[0].normal.length() === 0) return null
  let apex = best(all, (i) => Math.abs(height(sides[0], i)))
  if (height(sides[0], apex) === 0) {
    // Coplanar points have no volume, so one is added just off their plane.
    const middle = points[0].clone().add(points[b]).add(points[c]).divideScalar(3)
    apex = points.push(middle.add(sides[0].normal.clone().setLength(2)).round()) - 1
  }
  grow(sides[height(sides[0], apex) > 0 ? 0 : 1], apex)
  for (const i of all) [...faces].find((face) => height(face, i) > 0)?.outside.push(i)
  for (const face of faces) {
    if (face.outside.length > 0)
      grow(
        face,
        best(face.outside, (i) => height(face, i)),
      )
  }
  return {
    positions: Float64Array.from(points.flatMap((point) => point.multiplyScalar(cell).add(min).toArray())),
    indices: [...faces].flatMap((face) => face.corners),
  }
}
