// All the differences between a point of one primitive and a point of the other. They fill a triangle for a vertex and
// a face, and a parallelogram for two edges. Its corners move in straight lines, and its distance from the origin is
// the distance between the primitives. Differences round relative to their own size, however far off the scene lies.
import { Doubles } from '../lib/arrays'
import { larger, VECTOR_BYTES, Vector, vectorAt } from './vector'

/** The exponent of a double, and where it lies. */
const EXPONENT_BITS: u64 = 0x7ff0000000000000
/** The bits of 2ⁿ and of 2⁻ⁿ⁻¹ add up to this. */
const RECIPROCAL_BITS: u64 = 0x7fd0000000000000

/** For each of four corners: its start, its velocity and its present place. */
const corners: usize = memory.data(12 * VECTOR_BYTES, 8)

export let cornerCount: i32 = 0
/** The distance that counts as contact, in the polygon's units. */
export let reach: f64 = 0
/** The largest size of any corner's x, y and z during the motion. Rounding errors are in proportion to it. */
export const extent: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

function start(index: i32): Vector {
  return vectorAt(corners + 3 * index * VECTOR_BYTES)
}
export function velocity(index: i32): Vector {
  return vectorAt(corners + (3 * index + 1) * VECTOR_BYTES)
}
export function corner(index: i32): Vector {
  return vectorAt(corners + (3 * index + 2) * VECTOR_BYTES)
}

export function beginPolygon(): void {
  cornerCount = 0
  extent.set(0, 0, 0)
}

/** Adds the corner that is point `a` minus point `b`. Corners go in order round the polygon. */
export function addCorner(points: Doubles, a: i32, b: i32): void {
  const from = start(cornerCount)
  const to = velocity(cornerCount++)
  from.setDifference(pointOf(points, a), pointOf(points, b))
  to.setDifference(pointOf(points, a + 4), pointOf(points, b + 4))
  extent.set(widened(extent.x, from.x, to.x), widened(extent.y, from.y, to.y), widened(extent.z, from.z, to.z))
  to.setDifference(to, from)
}

/** Brings the extent just under 1, so that no product overflows. The factor is a power of two, which rounds nothing. */
export function finishPolygon(thickness: f64): void {
  const size = larger(larger(extent.x, extent.y), larger(extent.z, thickness))
  const factor = reinterpret<f64>(RECIPROCAL_BITS - (reinterpret<u64>(size) & EXPONENT_BITS))
  reach = thickness * factor
  extent.scale(factor)
  for (let i = 0; i < cornerCount; i++) {
    start(i).scale(factor)
    velocity(i).scale(factor)
  }
}

export function moveTo(time: f64): void {
  for (let i = 0; i < cornerCount; i++) corner(i).setAlong(start(i), velocity(i), time)
}

function pointOf(points: Doubles, index: i32): Vector {
  return vectorAt(changetype<usize>(points) + index * VECTOR_BYTES)
}

function widened(size: f64, from: f64, to: f64): f64 {
  return larger(size, larger(abs(from), abs(to)))
}
