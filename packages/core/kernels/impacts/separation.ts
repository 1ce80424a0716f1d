// Proofs that the polygon stays out of reach of the origin. Each takes a direction n(s) that may turn as time s passes,
// and finds how long n(s)·corner(s) > reach·|n(s)| holds for every corner, by more than rounding could account for.
// Any direction makes a sound proof, so a badly rounded one costs only progress.
import { corner, cornerCount, extent, nextCorner, reach, velocity } from './polygon'
import { cubicSpan, quadraticSpan } from './roots'
import { dot, fmax, fmin, largestDot, length, VECTOR_BYTES, Vector, vectorAt } from './vector'

/** Bounds the relative error of placing a corner, projecting it and solving for the time: 32 roundings. */
export const PROJECTION_ERROR: f64 = 3.6e-15
/** The same for the volume under the polygon, whose cubic has terms of up to 648 times the extent's volume. */
const VOLUME_ERROR: f64 = 2e-12
/** Below this, products might underflow. */
export const NEGLIGIBLE: f64 = 1e-100
/** Nearer than this, in the polygon's units, doubles prove little. */
export const NEAR: f64 = 1e-10

// n(s) = normal + turn·s + bend·s²
const normal: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const turn: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const bend: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

const side: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const sideVelocity: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const other: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const otherVelocity: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const ZERO: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

/** How long the polygon's own plane stays out of reach. With no thickness, this is the coplanarity cubic. */
export function planeSpan(limit: f64): f64 {
  takeSides(0, 2)
  normal.setCross(side, other)
  const volume = dot(normal, corner(0))
  const error = VOLUME_ERROR * (extent.x * extent.y * extent.z + reach) + NEGLIGIBLE
  if (abs(volume) <= 2 * error) return 0

  followSides()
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

/** Whether the face is all but in reach, at a point well inside its rim. That settles most hits in one round. */
export function touchesFace(): bool {
  takeSides(2, 0)
  normal.setCross(side, other)
  const size = length(normal)
  if (abs(dot(normal, corner(0))) > (reach + NEAR) * size) return false
  for (let i = 0; i < cornerCount; i++) {
    other.setCross(corner(i), corner(nextCorner(i)))
    if (dot(other, normal) <= NEAR * size) return false
  }
  return true
}

/**
 * The longest span that a direction from the origin to a side, a corner or the face can prove. One of them leads to the
 * nearest point, so 0 means contact. Trying them all is safer than choosing, which rounding upsets at small distances.
 */
export function featureSpan(limit: f64): f64 {
  let span: f64 = 0
  for (let i = 0; i < cornerCount; i++) {
    span = fmax(span, sideSpan(i, limit))
    if (span >= limit) return limit
    span = fmax(span, spanAlong(corner(i), ZERO, ZERO, limit))
    if (span >= limit) return limit
  }
  return fmax(span, faceSpan(limit))
}

/** The direction stays square to the side as it turns, so primitives that turn together are cleared in long strides. */
function sideSpan(index: i32, limit: f64): f64 {
  side.setDifference(corner(nextCorner(index)), corner(index))
  sideVelocity.setDifference(velocity(nextCorner(index)), velocity(index))
  other.setCross(corner(index), side)
  normal.setCross(side, other)
  turn.setCross(sideVelocity, other)
  return spanAlong(normal, turn, ZERO, limit)
}

/** The sides are first made square to each other, which keeps the normal precise on a sliver. */
function faceSpan(limit: f64): f64 {
  takeSides(0, 2)
  if (dot(side, side) < dot(other, other)) takeSides(2, 0)
  const overlap = dot(other, side) / (dot(side, side) + NEGLIGIBLE)
  other.setAlong(other, side, -overlap)
  otherVelocity.setAlong(otherVelocity, sideVelocity, -overlap)
  normal.setCross(side, other)
  const sign = copysign<f64>(1, dot(normal, corner(1)))
  normal.scale(sign)
  side.scale(sign)
  sideVelocity.scale(sign)
  followSides()
  return spanAlong(normal, turn, bend, limit)
}

/** The sides from corner 1 to its two neighbours. */
function takeSides(first: i32, second: i32): void {
  side.setDifference(corner(first), corner(1))
  other.setDifference(corner(second), corner(1))
  sideVelocity.setDifference(velocity(first), velocity(1))
  otherVelocity.setDifference(velocity(second), velocity(1))
}

/** Sets `turn` and `bend` for n(s) = side(s) × other(s). */
function followSides(): void {
  turn.setCross(sideVelocity, other)
  bend.setCross(side, otherVelocity)
  turn.setAlong(turn, bend, 1)
  bend.setCross(sideVelocity, otherVelocity)
}

/** For n(s) = n₀ + n₁ s + n₂ s², whose length is at most |n₀| + s n₀·n₁ / |n₀| + s² (n₁·n₁ / 2|n₀| + |n₂|). */
function spanAlong(n0: Vector, n1: Vector, n2: Vector, limit: f64): f64 {
  // Each corner's projection must stay above a + b s + c s².
  const size = reach > 0 ? length(n0) + NEGLIGIBLE : 0
  const error = PROJECTION_ERROR * (largestDot(n0, extent) + reach * size) + NEGLIGIBLE
  const a = reach * size + error
  // A span ends with one error to spare and needs two to begin, so the approach to a contact comes to an end.
  for (let i = 0; i < cornerCount; i++) if (!(dot(n0, corner(i)) > a + error)) return 0

  let b = PROJECTION_ERROR * (largestDot(n1, extent) + largestDot(n2, extent))
  let c: f64 = 0
  if (reach > 0) {
    b += reach * (dot(n0, n1) / size + PROJECTION_ERROR * length(n1))
    c = reach * (dot(n1, n1) / (2 * size) + length(n2))
  }
  for (let i = 0; i < cornerCount; i++) {
    const slope = dot(n0, velocity(i)) + dot(n1, corner(i))
    const curve = dot(n1, velocity(i)) + dot(n2, corner(i)) + fmin(dot(n2, velocity(i)), 0) * limit
    limit = quadraticSpan(dot(n0, corner(i)) - a, slope - b, curve - c, limit)
  }
  return limit
}
