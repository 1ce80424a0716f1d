import { type BufferGeometry, Matrix4, Vector3 } from 'three'
import { best } from '../points.js'

/** The share of a geometry's size by which a vertex may miss its fitted place: rounding, not modelling. */
const TOLERANCE: number = 1e-3

/** The affine map that takes each vertex of `from` to the same vertex of `to`, or `null` if there is none. */
export function fitAffine(from: BufferGeometry, to: BufferGeometry): Matrix4 | null {
  const before = pointsOf(from)
  const after = pointsOf(to)
  if (before.length !== after.length || from.index?.count !== to.index?.count) return null
  // Numbers that are not finite pass here, so that the core names the one at fault.
  if (before.every((point, i) => !(point.distanceTo(after[i]) > 0))) return new Matrix4()

  // Four vertices that lie far apart fix the map.
  const arm = (points: Vector3[], i: number): Vector3 => points[i].clone().sub(points[0])
  const a = best(before.keys(), (i) => arm(before, i).length())
  const b = best(before.keys(), (i) => arm(before, i).cross(arm(before, a)).length())
  const normalOf = (points: Vector3[]): Vector3 => arm(points, a).cross(arm(points, b)).normalize()
  const normal = normalOf(before)
  const c = best(before.keys(), (i) => Math.abs(arm(before, i).dot(normal)))
  const flat = arm(before, c).dot(normal) === 0
  const frameOf = (points: Vector3[]): Matrix4 =>
    new Matrix4()
      .makeBasis(arm(points, a), arm(points, b), flat ? normalOf(points) : arm(points, c))
      .setPosition(points[0])

  const map = frameOf(after).multiply(frameOf(before).invert())
  const slack = TOLERANCE * arm(after, a).length()
  return before.every((point, i) => point.applyMatrix4(map).distanceTo(after[i]) <= slack) ? map : null
}

function pointsOf({ attributes: { position } }: BufferGeometry): Vector3[] {
  return Array.from({ length: position?.count ?? 0 }, (_, i) => new Vector3().fromBufferAttribute(position, i))
}
