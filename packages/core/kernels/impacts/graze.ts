// A second test, in the double-double numbers of wide.ts, where the polygon's rim comes within rounding of the origin.
// Aligned models graze like this all the time: the corner of one box passes that of another by a last digit.
import { Points } from '../lib/arrays'
import { corner, cornerCount, extent, nextCorner, placeWide, velocity } from './polygon'
import { quadraticSpan } from './roots'
import { NEAR, NEGLIGIBLE, PROJECTION_ERROR } from './separation'
import { dot, fmax, largestDot, VECTOR_BYTES, Vector, vectorAt } from './vector'
import { rounded, wide, wideCross, wideDifference, wideDot } from './wide'

/** Bounds the relative error of placing a corner and projecting it, in wide numbers. */
const WIDE_ERROR: f64 = 1e-29
const WIDE_VECTOR_BYTES: i32 = 48

const corners: Points = changetype<Points>(memory.data(4 * WIDE_VECTOR_BYTES, 16))
const wideSide: Points = changetype<Points>(memory.data(WIDE_VECTOR_BYTES, 16))
const widePath: Points = changetype<Points>(memory.data(WIDE_VECTOR_BYTES, 16))
const moment: Points = changetype<Points>(memory.data(WIDE_VECTOR_BYTES, 16))
const direction: Points = changetype<Points>(memory.data(WIDE_VECTOR_BYTES, 16))

const side: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const path: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))
const normal: Vector = vectorAt(memory.data(VECTOR_BYTES, 8))

/** How long the polygon is proved to miss the origin itself, from `time` on. */
export function grazeSpan(time: f64, limit: f64): f64 {
  let span: f64 = 0
  let placed = false
  for (let i = 0; i < cornerCount; i++) {
    side.setDifference(corner(nextCorner(i)), corner(i))
    normal.setCross(corner(i), side)
    if (dot(normal, normal) > NEAR * NEAR * dot(side, side)) continue
    if (!placed) placeWide(corners, time)
    placed = true
    span = fmax(span, spanPastSide(i, limit))
  }
  return span
}

/** Tries the directions in which a side, or its first corner, could pass the origin by or stop short of it. */
function spanPastSide(index: i32, limit: f64): f64 {
  const first = corners.from(3 * index)
  const second = corners.from(3 * nextCorner(index))
  // The velocity of the side's nearest point.
  path.setDifference(velocity(nextCorner(index)), velocity(index))
  path.setAlong(velocity(index), path, -dot(corner(index), side) / (dot(side, side) + NEGLIGIBLE))
  widePath[0] = wide(path.x)
  widePath[1] = wide(path.y)
  widePath[2] = wide(path.z)
  for (let axis = 0; axis < 3; axis++) wideSide[axis] = wideDifference(second[axis], first[axis])

  wideCross(direction, wideSide, widePath)
  const passing = fmax(spanAlong(direction, limit), spanToLine(first, widePath, limit))
  return fmax(passing, fmax(spanToLine(first, wideSide, limit), spanAlong(first, limit)))
}

/** Along the perpendicular from the origin to a line. */
function spanToLine(through: Points, along: Points, limit: f64): f64 {
  wideCross(moment, through, along)
  wideCross(direction, along, moment)
  return spanAlong(direction, limit)
}

/** How long all corners stay on one side of the plane through the origin that is square to `n`. */
function spanAlong(n: Points, limit: f64): f64 {
  normal.set(rounded(n[0]), rounded(n[1]), rounded(n[2]))
  const size = largestDot(normal, extent)
  const sign = copysign<f64>(1, wideDot(n, corners))
  for (let i = 0; i < cornerCount; i++) {
    const gap = sign * wideDot(n, corners.from(3 * i)) - WIDE_ERROR * size - NEGLIGIBLE
    if (!(gap > 0)) return 0
    limit = quadraticSpan(gap, sign * dot(normal, velocity(i)) - PROJECTION_ERROR * size, 0, limit)
  }
  return limit
}
