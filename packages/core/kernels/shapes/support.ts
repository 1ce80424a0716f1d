// The placed shape as convex pieces, each known by its farthest point in any direction. Only a torus has several.
import { copySign, minus, plus } from '../lib/lanes'
import { along, clamp, dot, length, point, scaled, unit, xOf, yOf, zOf } from '../lib/point'
import { BOX, CAPSULE, CYLINDER, SPHERE, TORUS } from '../records/shape'
import { CHORD_ERROR } from '../records/tolerances'
import { placed, toBody } from './placed'

// A sphere, a capsule and a piece of a torus are all the points within a radius of a segment.
let coreFrom: v128 = f32x4(0, 0, 0, 0)
let coreTo: v128 = f32x4(0, 0, 0, 0)
let coreRadius: f32 = 0

export function pieceCount(): i32 {
  if (placed.kind !== TORUS) return 1
  const radius = xOf(placed.size) * placed.maxStretch
  return i32(clamp(ceil(Mathf.PI * sqrt<f32>(radius / (2 * CHORD_ERROR))), 12, 96))
}

/** Chooses the first piece, of `count`. */
export function firstPiece(count: i32): void {
  if (placed.kind === TORUS) {
    coreRadius = yOf(placed.size)
    coreTo = point(xOf(placed.size), 0, 0)
    nextPiece(count)
    return
  }
  coreRadius = placed.kind === SPHERE || placed.kind === CAPSULE ? xOf(placed.size) : 0
  coreTo = point(0, placed.kind === CAPSULE ? yOf(placed.size) : 0, 0)
  coreFrom = f32x4.neg(coreTo)
}

/** Goes one chord further around a torus. The angle is small enough for a short series to give its sine. */
export function nextPiece(count: i32): void {
  const angle: f32 = (2 * Mathf.PI) / f32(count)
  const sine = angle * (1 - ((angle * angle) / 6) * (1 - (angle * angle) / 20))
  coreFrom = coreTo
  coreTo = along(scaled(coreFrom, sqrt<f32>(1 - sine * sine)), point(-yOf(coreFrom), xOf(coreFrom), 0), sine)
}

export function pieceCentre(): v128 {
  return toBody.apply(scaled(plus(coreFrom, coreTo), 0.5))
}

/** The radius of a sphere about `pieceCentre` that holds a piece of a torus. */
export function pieceRadius(): f32 {
  return (0.5 * length(minus(coreTo, coreFrom)) + coreRadius) * placed.maxStretch
}

/** Metres that `support` leaves off on every side. Distances to a bare segment converge at once. */
export function rounding(): f32 {
  return placed.rigid ? coreRadius : 0
}

/** Whether the piece is all the points within `rounding` of the segment from `coreStart` to `coreEnd`. */
export function isRounded(): bool {
  return placed.rigid && coreRadius > 0
}
export function coreStart(): v128 {
  return toBody.apply(coreFrom)
}
export function coreEnd(): v128 {
  return toBody.apply(coreTo)
}

/** The piece's farthest point in a direction, in the body's frame. */
export function support(direction: v128): v128 {
  return toBody.apply(localSupport(toBody.pullBack(direction)))
}

function localSupport(direction: v128): v128 {
  const size = placed.size
  if (placed.kind === BOX) return copySign(size, direction)
  if (placed.kind === CYLINDER) {
    const radial = point(xOf(direction), 0, zOf(direction))
    const outward = unit(radial)
    const bottom = along(point(0, -yOf(size), 0), outward, xOf(size))
    const top = along(point(0, yOf(size), 0), outward, zOf(size))
    return dot(top, direction) > dot(bottom, direction) ? top : bottom
  }
  const end = dot(coreTo, direction) > dot(coreFrom, direction) ? coreTo : coreFrom
  return placed.rigid ? end : along(end, unit(direction), coreRadius)
}
