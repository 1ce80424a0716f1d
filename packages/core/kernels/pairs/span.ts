// The vector between a point of one primitive and a point of the other is o + u e + v f. For a vertex and a triangle,
// (u, v) ranges over a triangle; for two edges, over a square. Each lane holds one pair.
import { Points } from '../lib/arrays'
import {
  clampLanes,
  crossTerm,
  dot3,
  length3,
  lessThan,
  masked,
  max,
  min,
  minus,
  over,
  plus,
  plusTimes,
  select,
  splat,
  times,
} from '../lib/lanes'
import { lane0, lane1, lane2 } from '../lib/shuffles'
import { TINY } from '../records/tolerances'

@unmanaged
export class Span {
  oX: v128
  oY: v128
  oZ: v128
  eX: v128
  eY: v128
  eZ: v128
  fX: v128
  fY: v128
  fZ: v128

  /** `rows` holds all x, all y and all z of each of the four particles. `shift` is added to the second primitive. */
  @inline set(rows: Points, edges: bool, shift: v128): void {
    const second = rows.from(edges ? 6 : 3)
    const eFrom = rows.from(edges ? 0 : 6)
    this.oX = minus(minus(rows[0], second[0]), lane0(shift))
    this.oY = minus(minus(rows[1], second[1]), lane1(shift))
    this.oZ = minus(minus(rows[2], second[2]), lane2(shift))
    this.eX = minus(rows[3], eFrom[0])
    this.eY = minus(rows[4], eFrom[1])
    this.eZ = minus(rows[5], eFrom[2])
    this.fX = minus(second[0], rows[9])
    this.fY = minus(second[1], rows[10])
    this.fZ = minus(second[2], rows[11])
  }

  /** The least that any of its vectors reaches along a normal. Where that is over zero, a plane parts the two. */
  clearance(nearest: Nearest, edges: bool): v128 {
    const e = dot3(this.eX, this.eY, this.eZ, nearest.x, nearest.y, nearest.z)
    const f = dot3(this.fX, this.fY, this.fZ, nearest.x, nearest.y, nearest.z)
    const corner = min(min(splat(0), edges ? plus(e, f) : e), min(e, f))
    return plus(dot3(this.oX, this.oY, this.oZ, nearest.x, nearest.y, nearest.z), corner)
  }
}

/** The shortest vector of a span. */
@unmanaged
export class Nearest {
  /** Its direction. */
  x: v128
  y: v128
  z: v128
  distance: v128
  u: v128
  v: v128
  /** The squared cosine of its angle to the span's own normal: 1 for a vertex over a face, 0 for one beside it. */
  squareness: v128
  /** A mask of the pairs in which neither point lies on a rim: an edge of the triangle, or an end of an edge. */
  inside: v128
}

export function findNearest(span: Span, edges: bool, nearest: Nearest): void {
  const normalX = crossTerm(span.eY, span.fZ, span.eZ, span.fY)
  const normalY = crossTerm(span.eZ, span.fX, span.eX, span.fZ)
  const normalZ = crossTerm(span.eX, span.fY, span.eY, span.fX)
  const square = plus(dot3(normalX, normalY, normalZ, normalX, normalY, normalZ), splat(TINY * TINY))
  const inverse = over(splat(1), square)
  // The foot of the perpendicular, from cross products, which keep their precision on slivers.
  const turnX = crossTerm(span.oY, normalZ, span.oZ, normalY)
  const turnY = crossTerm(span.oZ, normalX, span.oX, normalZ)
  const turnZ = crossTerm(span.oX, normalY, span.oY, normalX)
  const footU = times(dot3(span.fX, span.fY, span.fZ, turnX, turnY, turnZ), inverse)
  const footV = f32x4.neg(times(dot3(span.eX, span.eY, span.eZ, turnX, turnY, turnZ), inverse))
  const height = times(dot3(span.oX, span.oY, span.oZ, normalX, normalY, normalZ), inverse)
  const far = edges ? max(footU, footV) : plus(footU, footV)
  const inside = v128.and(lessThan(splat(0), min(footU, footV)), lessThan(far, splat(1)))

  if (edges) nearestOnSquare(span, footU, nearest)
  else nearestOnRim(span, nearest)
  const u = select(inside, footU, nearest.u)
  const v = select(inside, footV, nearest.v)
  const x = select(inside, times(normalX, height), plusTimes(plusTimes(span.oX, u, span.eX), v, span.fX))
  const y = select(inside, times(normalY, height), plusTimes(plusTimes(span.oY, u, span.eY), v, span.fY))
  const z = select(inside, times(normalZ, height), plusTimes(plusTimes(span.oZ, u, span.eZ), v, span.fZ))
  const distance = length3(x, y, z)
  const scale = over(splat(1), plus(distance, splat(TINY)))
  nearest.x = times(x, scale)
  nearest.y = times(y, scale)
  nearest.z = times(z, scale)
  nearest.distance = distance
  nearest.inside = inside
  nearest.u = u
  nearest.v = v
  nearest.squareness = min(splat(1), times(times(times(height, scale), times(height, scale)), square))
}

/** Clamps u, finds the best v for it, and then the best u for that. */
function nearestOnSquare(span: Span, footU: v128, nearest: Nearest): void {
  const eF = dot3(span.eX, span.eY, span.eZ, span.fX, span.fY, span.fZ)
  const oE = dot3(span.oX, span.oY, span.oZ, span.eX, span.eY, span.eZ)
  const oF = dot3(span.oX, span.oY, span.oZ, span.fX, span.fY, span.fZ)
  nearest.v = share(
    plusTimes(oF, clampLanes(footU, splat(0), splat(1)), eF),
    dot3(span.fX, span.fY, span.fZ, span.fX, span.fY, span.fZ),
  )
  nearest.u = share(plusTimes(oE, nearest.v, eF), dot3(span.eX, span.eY, span.eZ, span.eX, span.eY, span.eZ))
}

function nearestOnRim(span: Span, nearest: Nearest): void {
  const alongE = shareOf(span.oX, span.oY, span.oZ, span.eX, span.eY, span.eZ)
  const alongF = shareOf(span.oX, span.oY, span.oZ, span.fX, span.fY, span.fZ)
  const tipX = plus(span.oX, span.eX)
  const tipY = plus(span.oY, span.eY)
  const tipZ = plus(span.oZ, span.eZ)
  const sideX = minus(span.fX, span.eX)
  const sideY = minus(span.fY, span.eY)
  const sideZ = minus(span.fZ, span.eZ)
  const alongSide = shareOf(tipX, tipY, tipZ, sideX, sideY, sideZ)
  const toE = squareAt(span.oX, span.oY, span.oZ, span.eX, span.eY, span.eZ, alongE)
  const toF = squareAt(span.oX, span.oY, span.oZ, span.fX, span.fY, span.fZ, alongF)
  const onSide = lessThan(squareAt(tipX, tipY, tipZ, sideX, sideY, sideZ, alongSide), min(toE, toF))
  const onE = lessThan(toE, toF)
  nearest.u = select(onSide, minus(splat(1), alongSide), masked(onE, alongE))
  nearest.v = select(onSide, alongSide, v128.andnot(alongF, onE))
}

/** The t from 0 to 1 for which a point plus t times a direction is shortest. */
function shareOf(x: v128, y: v128, z: v128, dx: v128, dy: v128, dz: v128): v128 {
  return share(dot3(x, y, z, dx, dy, dz), dot3(dx, dy, dz, dx, dy, dz))
}
function share(product: v128, square: v128): v128 {
  return clampLanes(over(product, minus(splat(-TINY * TINY), square)), splat(0), splat(1))
}
function squareAt(x: v128, y: v128, z: v128, dx: v128, dy: v128, dz: v128, t: v128): v128 {
  const endX = plusTimes(x, dx, t)
  const endY = plusTimes(y, dy, t)
  const endZ = plusTimes(z, dz, t)
  return dot3(endX, endY, endZ, endX, endY, endZ)
}
