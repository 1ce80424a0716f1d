// Geometry that the kernels share: nearest points as barycentric weights, distances, normals, boxes and friction.

import { TINY } from '../records/tolerances'
import { Ints, Points } from './arrays'
import { anyTrue, lessThan, max, minus, positive } from './lanes'
import { along, blend, clamp, cross, dot, fmin, length, point, scaled } from './point'
import { squares4 } from './shuffles'

/** The share of the way from `a` to `b` at which the segment is nearest to the origin. */
function nearestOnSegment(a: v128, b: v128): f32 {
  const span = minus(b, a)
  return clamp(-dot(a, span) / (dot(span, span) + TINY * TINY), 0, 1)
}

/** The weights of the point of a triangle that is nearest to the origin. The triangle may have no area. */
export function nearestOnTriangle(a: v128, b: v128, c: v128): v128 {
  const ab = minus(b, a)
  const ac = minus(c, a)
  const normal = cross(ab, ac)
  const square = dot(normal, normal)
  const ofB = dot(cross(ac, a), normal)
  const ofC = dot(cross(a, ab), normal)
  const ofA = square - ofB - ofC
  if (ofA > 0 && ofB > 0 && ofC > 0) return point(ofA / square, ofB / square, ofC / square)

  const onAB = nearestOnSegment(a, b)
  const onBC = nearestOnSegment(b, c)
  const onCA = nearestOnSegment(c, a)
  const best = nearer(a, b, c, point(1 - onAB, onAB, 0), point(0, 1 - onBC, onBC))
  return nearer(a, b, c, best, point(onCA, 0, 1 - onCA))
}

function nearer(a: v128, b: v128, c: v128, first: v128, second: v128): v128 {
  const p = blend(a, b, c, first)
  const q = blend(a, b, c, second)
  return dot(p, p) <= dot(q, q) ? first : second
}

export function distanceToTriangle(place: v128, points: Points, corners: Ints): f32 {
  const a = minus(points[corners[0]], place)
  const b = minus(points[corners[1]], place)
  const c = minus(points[corners[2]], place)
  return length(blend(a, b, c, nearestOnTriangle(a, b, c)))
}

/** `box` is a low and a high corner. */
export function distanceToBox(place: v128, box: Points): f32 {
  return length(positive(max(minus(box[0], place), minus(place, box[1]))))
}

/** `box` is a low and a high corner. */
export function overlapsBox(low: v128, high: v128, box: Points): bool {
  return !anyTrue(v128.or(lessThan(high, box[0]), lessThan(box[1], low)))
}

/** A triangle's normal, as long as twice its area. */
export function areaVector(positions: Points, corners: Ints): v128 {
  const first = positions[corners[0]]
  return cross(minus(positions[corners[1]], first), minus(positions[corners[2]], first))
}

/** The squared distances between four points in a row and four others. */
export function squaredMoves(from: Points, to: Points): v128 {
  return squares4(minus(to[0], from[0]), minus(to[1], from[1]), minus(to[2], from[2]), minus(to[3], from[3]))
}

/** Puts four triangles in nine rows: all x, all y and all z of their first corners, then of the second and of the third. */
export function gatherTriangles(points: Points, corners: Ints, rows: Points): void {
  for (const end = rows.from(9); rows !== end; rows = rows.from(3), corners = corners.from(1))
    rows.setRows(points[corners[0]], points[corners[3]], points[corners[6]], points[corners[9]])
}

/** A push of some depth along a normal, and the friction that it allows against the slip in a path. */
export function coulomb(normal: v128, depth: f32, path: v128, friction: f32): v128 {
  const slip = along(path, normal, -dot(path, normal))
  return along(scaled(normal, depth), slip, -fmin(1, (friction * depth) / (length(slip) + TINY)))
}
