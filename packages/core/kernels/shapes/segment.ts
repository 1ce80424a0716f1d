// The nearest points of a triangle and a segment, in closed form. They are either an end of the segment over the face,
// or on an edge (Ericson, Real-Time Collision Detection, 5.1.9). Each lane takes one edge.
import { clampLanes, dot3, masked, min, minus, minusTimes, over, plus, plusTimes, splat, times } from '../lib/lanes'
import { along, blend, cross, dot, point, scaled, yzx } from '../lib/point'
import { lane0, lane1, lane2, laneMask, row0, row1, row2, sumLanes } from '../lib/shuffles'
import { TINY } from '../records/tolerances'

@unmanaged
class Nearest {
  /** The triangle's point, and the way to that from the segment's. */
  weights: v128
  way: v128
}
export const nearest: Nearest = changetype<Nearest>(memory.data(offsetof<Nearest>(), 16))

/** Sets `nearest`, which means nothing if the segment runs through the triangle. */
export function nearestToSegment(a: v128, b: v128, c: v128, from: v128, to: v128): void {
  const p = minus(a, from)
  const q = minus(b, from)
  const r = minus(c, from)
  const axis = minus(to, from)
  nearestOnEdges(p, q, r, axis)
  const normal = cross(minus(q, p), minus(r, p))
  // Only the end that is nearer to the plane can be nearest to the face.
  const level = dot(p, normal)
  const end = abs(level) <= abs(level - dot(axis, normal)) ? splat(0) : axis
  const corner = minus(p, end)
  const square = dot(normal, normal)
  const ofB = dot(cross(minus(r, p), corner), normal)
  const ofC = dot(cross(corner, minus(q, p)), normal)
  if (!(ofB > 0 && ofC > 0 && square > ofB + ofC)) return
  const way = scaled(normal, dot(corner, normal) / square)
  if (dot(way, way) >= dot(nearest.way, nearest.way)) return
  nearest.weights = scaled(point(square - ofB - ofC, ofB, ofC), 1 / square)
  nearest.way = way
}

/** The segment runs from the origin to `axis`. A point of an edge is its start + s · its way, and one of the segment t · axis. */
function nearestOnEdges(p: v128, q: v128, r: v128, axis: v128): void {
  const x = row0(p, q, r, p)
  const y = row1(p, q, r, p)
  const z = row2(p, q, r, p)
  const wayX = minus(row0(q, r, p, q), x)
  const wayY = minus(row1(q, r, p, q), y)
  const wayZ = minus(row2(q, r, p, q), z)
  const wayWay = plus(dot3(wayX, wayY, wayZ, wayX, wayY, wayZ), splat(TINY))
  const wayStart = dot3(wayX, wayY, wayZ, x, y, z)
  const wayAxis = dot3(wayX, wayY, wayZ, lane0(axis), lane1(axis), lane2(axis))
  const axisStart = dot3(x, y, z, lane0(axis), lane1(axis), lane2(axis))
  const axisAxis = splat(dot(axis, axis) + TINY)
  const skew = plus(f32x4.abs(minusTimes(times(wayWay, axisAxis), wayAxis, wayAxis)), splat(TINY * TINY))
  const onLines = share(minusTimes(times(wayAxis, axisStart), wayStart, axisAxis), skew)
  const t = share(plusTimes(axisStart, wayAxis, onLines), axisAxis)
  const s = share(minus(times(wayAxis, t), wayStart), wayWay)
  const gapX = minusTimes(plusTimes(x, wayX, s), lane0(axis), t)
  const gapY = minusTimes(plusTimes(y, wayY, s), lane1(axis), t)
  const gapZ = minusTimes(plusTimes(z, wayZ, s), lane2(axis), t)
  const squares = dot3(gapX, gapY, gapZ, gapX, gapY, gapZ)
  // Which edge is nearest cannot be predicted, so it is picked by a mask.
  const edge = laneMask(ctz(i32x4.bitmask(f32x4.eq(squares, min(squares, min(yzx(squares), yzx(yzx(squares))))))))
  nearest.weights = plus(masked(edge, minus(splat(1), s)), yzx(yzx(masked(edge, s))))
  nearest.way = along(blend(p, q, r, nearest.weights), axis, -sumLanes(masked(edge, t)))
}

/** The whole is known first, so the slow division need not wait for the part. */
function share(part: v128, whole: v128): v128 {
  return clampLanes(times(part, over(splat(1), whole)), splat(0), splat(1))
}
