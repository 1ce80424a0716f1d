// The distance from a triangle to the chosen convex piece, by the method of Gilbert, Johnson and Keerthi (1988).
import { nearestOnTriangle } from '../lib/geometry'
import { minus } from '../lib/lanes'
import { blend, cross, dot, fmax, fmin, length, point, scaled, unit, xOf, yOf, zOf } from '../lib/point'
import { ZERO_DISTANCE } from '../records/tolerances'
import { nearest as nearestPair, nearestToSegment } from './segment'
import { coreEnd, coreStart, isRounded, rounding, support } from './support'

const MAX_ITERATIONS: i32 = 20
/** The search ends when its bounds on the distance are within this share of each other. */
const TOLERANCE: f32 = 0.005

@unmanaged
class Separation {
  /** From the piece to the triangle. */
  normal: v128
  /** The triangle's nearest point. */
  weights: v128
  /** The piece lies wholly below this level along the normal. */
  level: f32
  /** The triangle lies wholly this far above that level. */
  distance: f32
}
export const separation: Separation = changetype<Separation>(memory.data(offsetof<Separation>(), 16))

/** Sets `separation`, starting from a guess at its normal. Returns false if the two overlap. */
export function separate(a: v128, b: v128, c: v128, guess: v128): bool {
  if (isRounded() && separateFromCore(a, b, c)) return separation.distance > 0
  // A simplex of differences p, q, r, and the triangle's corner in each, as weights.
  let corner = lowestCorner(a, b, c, guess)
  let p = minus(blend(a, b, c, corner), support(guess))
  let q = p
  let r = p
  let ofP = corner
  let ofQ = corner
  let ofR = corner
  let shares = point(1, 0, 0)
  let nearest = p
  let best: f32 = -Infinity

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const upper = length(nearest)
    if (upper < ZERO_DISTANCE) break
    const normal = normalOf(p, q, r, shares, nearest)
    const farthest = support(normal)
    corner = lowestCorner(a, b, c, normal)
    const next = minus(blend(a, b, c, corner), farthest)
    const lower = dot(next, normal)
    if (lower > best) {
      best = lower
      separation.normal = normal
      separation.level = dot(farthest, normal) + rounding()
    }
    if (upper - best <= TOLERANCE * abs(upper - rounding()) + ZERO_DISTANCE) break

    // The new point takes the place of the one without which the simplex comes nearest.
    const withoutP = nearestOnTriangle(next, q, r)
    const withoutQ = nearestOnTriangle(p, next, r)
    const withoutR = nearestOnTriangle(p, q, next)
    const toP = length(blend(next, q, r, withoutP))
    const toQ = length(blend(p, next, r, withoutQ))
    const toR = length(blend(p, q, next, withoutR))
    if (!(toP < upper || toQ < upper || toR < upper)) break
    if (toP <= toQ && toP <= toR) {
      p = next
      ofP = corner
      shares = withoutP
    } else if (toQ <= toR) {
      q = next
      ofQ = corner
      shares = withoutQ
    } else {
      r = next
      ofR = corner
      shares = withoutR
    }
    nearest = blend(p, q, r, shares)
  }
  separation.weights = blend(ofP, ofQ, ofR, shares)
  separation.distance = best - rounding()
  return separation.distance > 0
}

/** The closed form for a rounded segment. Returns false if rounding, or an overlap, keeps its plane from proving it. */
function separateFromCore(a: v128, b: v128, c: v128): bool {
  const start = coreStart()
  const end = coreEnd()
  nearestToSegment(a, b, c, start, end)
  const upper = length(nearestPair.way)
  if (upper < ZERO_DISTANCE) return false
  const normal = scaled(nearestPair.way, 1 / upper)
  separation.normal = normal
  separation.weights = nearestPair.weights
  separation.level = fmax(dot(start, normal), dot(end, normal)) + rounding()
  separation.distance = fmin(dot(a, normal), fmin(dot(b, normal), dot(c, normal))) - separation.level
  return upper - rounding() - separation.distance <= TOLERANCE * abs(upper - rounding()) + ZERO_DISTANCE
}

/** Inside a face of the simplex, the face's own normal is far more precise than the short vector to it. */
function normalOf(p: v128, q: v128, r: v128, shares: v128, nearest: v128): v128 {
  if (xOf(shares) * yOf(shares) * zOf(shares) === 0) return unit(nearest)
  const normal = unit(cross(minus(q, p), minus(r, p)))
  return scaled(normal, copysign<f32>(1, dot(normal, nearest)))
}

function lowestCorner(a: v128, b: v128, c: v128, direction: v128): v128 {
  const heightA = dot(a, direction)
  const heightB = dot(b, direction)
  const heightC = dot(c, direction)
  if (heightA <= heightB && heightA <= heightC) return point(1, 0, 0)
  return heightB <= heightC ? point(0, 1, 0) : point(0, 0, 1)
}
