// The Minkowski difference: all the vectors between a point of one primitive and a point of the other. They fill a
// triangle for a vertex and a face, and a parallelogram for two edges. Its corners move in straight lines, and its
// distance from the origin is the distance between the primitives. Differences round relative to their own size,
// however far off the scene lies.
import { Doubles, Ints, Points } from '../lib/arrays'
import { fmax, fmin, largestPart, VECTOR_BYTES, Vector, vectorAt } from './vector'
import { exactSum, plusProduct, wide, wideDifference } from './wide'

/** The exponent of a double, and where it lies. */
const EXPONENT_BITS: u64 = 0x7ff0000000000000
/** The bits of 2ⁿ and of 2⁻ⁿ⁻¹ add up to this. */
const RECIPROCAL_BITS: u64 = 0x7fd0000000000000

/** For each of four corners: its start, its velocity and its present place. */
const corners: usize = memory.data(12 * VECTOR_BYTES, 8)
/** For each corner, the two points whose difference it is. */
const sources: Ints = changetype<Ints>(memory.data(32, 4))
// The box around the whole motion.
const low: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const high: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

let points: Doubles = changetype<Doubles>(0)
/** From the units of the points to the polygon's. */
let factor: f64 = 1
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

export function nextCorner(index: i32): i32 {
  return index + 1 < cornerCount ? index + 1 : 0
}

export function beginPolygon(query: Doubles): void {
  points = query
  cornerCount = 0
  low.set(Infinity, Infinity, Infinity)
  high.set(-Infinity, -Infinity, -Infinity)
}

/** Adds the corner that is point `a` minus point `b`. Corners go in order round the polygon. */
export function addCorner(a: i32, b: i32): void {
  sources[2 * cornerCount] = a
  sources[2 * cornerCount + 1] = b
  const from = start(cornerCount)
  const to = velocity(cornerCount++)
  from.setDifference(pointOf(a), pointOf(b))
  to.setDifference(pointOf(a + 4), pointOf(b + 4))
  low.lowerTo(from, to)
  high.raiseTo(from, to)
  to.setDifference(to, from)
}

/** Whether the polygon keeps further than `thickness` from the origin along x, y or z. */
export function boxMisses(thickness: f64): bool {
  return fmax(largestPart(low), -fmin(fmin(high.x, high.y), high.z)) > thickness
}

/** Brings the extent just under 1, so that no product overflows. The factor is a power of two, which rounds nothing. */
export function rescale(thickness: f64): void {
  extent.set(fmax(high.x, -low.x), fmax(high.y, -low.y), fmax(high.z, -low.z))
  const size = fmax(largestPart(extent), thickness)
  factor = reinterpret<f64>(RECIPROCAL_BITS - (reinterpret<u64>(size) & EXPONENT_BITS))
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

/** Writes xyz of each corner at `time`, as wide numbers. */
export function placeWide(places: Points, time: f64): void {
  for (let i = 0; i < cornerCount; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const a = 3 * sources[2 * i] + axis
      const b = 3 * sources[2 * i + 1] + axis
      const from = exactDifference(a, b)
      places[3 * i + axis] = plusProduct(from, wideDifference(exactDifference(a + 12, b + 12), from), wide(time))
    }
  }
}

function exactDifference(a: i32, b: i32): v128 {
  return f64x2.mul(exactSum(points[a], -points[b]), f64x2.splat(factor))
}

function pointOf(index: i32): Vector {
  return vectorAt(changetype<usize>(points) + index * VECTOR_BYTES)
}
