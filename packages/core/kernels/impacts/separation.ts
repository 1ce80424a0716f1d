// Proofs that the polygon stays out of reach of the origin. Each takes a direction n(s) that may turn as time s passes,
// and finds how long n(s)·corner(s) > reach·|n(s)| holds for every corner, by more than rounding could account for.
// Any direction makes a sound proof, so a badly rounded one costs only progress.
import { corner, cornerCount, extent, reach, velocity } from './polygon'
import { cubicSpan, quadraticSpan } from './roots'
import { dot, larger, largestDot, length, VECTOR_BYTES, Vector, vectorAt } from './vector'

/** Bounds the relative error of placing a corner, projecting it and solving for the time: 32 roundings. */
const PROJECTION_ERROR: f64 = 3.6e-15
/** The same for the volume under the polygon, whose cubic has terms of up to 648 times the extent's volume. */
const VOLUME_ERROR: f64 = 2e-12
/** Below this, products might underflow. */
const NEGLIGIBLE: f64 = 1e-100

// n(s) = normal + turn·s + bend·s²
const normal: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const turn: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const bend: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

const side: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const sideVelocity: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const other: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const otherVelocity: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const still: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

/** How long the polygon's own plane stays out of reach. With no thickness, this is the coplanarity cubic. */
export function planeSpan(limit: f64): f64 {
  takeSide(0, 1)
  other.setDifference(corner(2), corner(1))
  otherVelocity.setDifference(velocity(2), velocity(1))
  normal.setCross(side, other)
  const volume = dot(normal, corner(0))
  const error = VOLUME_ERROR * (extent.x * extent.y * extent.z + reach) + NEGLIGIBLE
  if (abs(volume) <= 2 * error) return 0

  turn.setCross(sideVelocity, other)
  bend.setCross(side, otherVelocity)
  turn.setAlong(turn, bend, 1)
  bend.setCross(sideVelocity, otherVelocity)
  const sign = copysign<f64>(1, volume)
  let a = abs(volume) - error
  let b = sign * (dot(turn, corner(0)) + dot(normal, velocity(0)))
  let c = sign * (dot(bend, corner(0)) + dot(turn, velocity(0)))
  if (reach > 0) {
    const size = length(normal)
    a -= reach * size
    b -= (reach * dot(normal, turn)) / size
    c -= reach * (dot(turn, turn) / (2 * size) + length(bend))
  }
  return cubicSpan(a, b, c, sign * dot(bend, velocity(0)), error, limit)
}

/**
 * The longest span that a direction from the origin to a side, a corner or the face can prove. One of them leads to the
 * nearest point, so 0 means contact. Trying them all is safer than choosing, which rounding upsets at small distances.
 */
export function featureSpan(limit: f64): f64 {
  let span: f64 = 0
  for (let i = 0; i < cornerCount; i++) {
    takeSide(i, i + 1 < cornerCount ? i + 1 : 0)
    other.setCross(corner(i), side)
    span = larger(span, spanAcrossSide(limit))
    if (span >= limit) return limit
    span = larger(span, spanAlong(corner(i), still, limit))
    if (span >= limit) return limit
  }
  return larger(span, faceSpan(limit))
}

/** Unlike the cubic, this keeps its precision on a sliver, such as nearly parallel edges make. */
function faceSpan(limit: f64): f64 {
  side.setDifference(corner(0), corner(1))
  other.setDifference(corner(2), corner(1))
  const longer = dot(side, side) > dot(other, other) ? 0 : 2
  takeSide(1, longer)
  other.setDifference(corner(2 - longer), corner(1))
  other.setAlong(other, side, -dot(other, side) / (dot(side, side) + NEGLIGIBLE))
  normal.setCross(side, other)
  other.scale(copysign<f64>(1, dot(normal, corner(1))))
  return spanAcrossSide(limit)
}

function takeSide(from: i32, to: i32): void {
  side.setDifference(corner(to), corner(from))
  sideVelocity.setDifference(velocity(to), velocity(from))
}

/** n(s) = side(s) × other stays square to the side, so primitives that turn together are cleared in long strides. */
function spanAcrossSide(limit: f64): f64 {
  normal.setCross(side, other)
  turn.setCross(sideVelocity, other)
  return spanAlong(normal, turn, limit)
}

/** For n(s) = n + m s, whose length is at most |n| + s n·m / |n| + s² m·m / 2|n|. */
function spanAlong(n: Vector, m: Vector, limit: f64): f64 {
  let error = PROJECTION_ERROR * largestDot(n, extent) + NEGLIGIBLE
  let a: f64 = 0
  let b = PROJECTION_ERROR * largestDot(m, extent)
  let c: f64 = 0
  if (reach > 0) {
    const size = length(n) + NEGLIGIBLE
    error += PROJECTION_ERROR * reach * size
    a = reach * size
    b += reach * (dot(n, m) / size + PROJECTION_ERROR * length(m))
    c = (reach * dot(m, m)) / (2 * size)
  }
  // A span ends with one error to spare and needs two to begin, so the approach to a contact comes to an end.
  for (let i = 0; i < cornerCount; i++) if (!(dot(n, corner(i)) > a + 2 * error)) return 0
  for (let i = 0; i < cornerCount; i++) {
    const slope = dot(n, velocity(i)) + dot(m, corner(i))
    limit = quadraticSpan(dot(n, corner(i)) - a - error, slope - b, dot(m, velocity(i)) - c, limit)
  }
  return limit
}
