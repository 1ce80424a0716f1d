// The three edits of a mesh's connections. Each takes the edge that runs ahead from a corner, and keeps the topology.
import { all, minus, mix } from '../lib/lanes'
import { cross, distance, dot, length, smaller, unit } from '../lib/point'
import { nextCorner, previousCorner } from '../records/surface'
import { Sheet } from './sheet'

/** The cosine by which an edit may turn a triangle. */
const LEAST_FACING: f32 = 0.3
/** No edit makes a triangle lower than this share of its base. */
const SLIVER: f32 = 0.05
/** The shares of the area around a vertex that have to be left. */
const AREA_AFTER_MOVE: f32 = 0.99
const AREA_AFTER_COLLAPSE: f32 = 0.93
/** The cosine between two triangles, under which their edge is a crease that a flip would cut off. */
const CREASE: f32 = 0.7

/** Returns the new vertex. */
export function split(sheet: Sheet, side: i32): i32 {
  const a = sheet.at(side)
  const b = sheet.ahead(side)
  const place = mix(sheet.placeOf(a), sheet.placeOf(b), all(0.5))
  const middle = sheet.addVertex(place, sheet.isBorder(a, b) ? 0 : -1, sheet.vertex(a).home)
  for (let corner = sheet.vertex(a).first, next = 0; corner >= 0; corner = next) {
    next = sheet.around(corner)
    if (!sheet.holds(corner, b)) continue
    sheet.addCorner(a)
    sheet.addCorner(sheet.ahead(corner) === b ? middle : sheet.ahead(corner))
    sheet.addCorner(sheet.behind(corner) === b ? middle : sheet.behind(corner))
    sheet.setCorner(corner, middle)
  }
  return middle
}

/** Merges vertex a into b, unless that would fold or pinch the surface, or leave an edge over `longest`. */
export function collapse(sheet: Sheet, a: i32, b: i32, longest: f32, spare: f32): bool {
  const shared = sheet.sharing(a, b)
  // The last case is a tetrahedron.
  if (shared === 2 && (sheet.vertex(a).sharpness >= 0 || sheet.vertex(a).valence + sheet.vertex(b).valence <= 6))
    return false
  for (let corner = sheet.vertex(a).first; corner >= 0; corner = sheet.around(corner)) {
    for (let k = 0; k < 2; k++) {
      const other = k ? sheet.ahead(corner) : sheet.behind(corner)
      if (other === b) continue
      if (sheet.holds(corner, b)) {
        if (sheet.isBorder(a, other) && sheet.isBorder(b, other)) return false
      } else if (
        sheet.sharing(b, other)
          ? !isFace(sheet, a, b, other)
          : distance(sheet.placeOf(b), sheet.placeOf(other)) > longest
      ) {
        return false
      }
    }
  }
  if (wouldSpoil(sheet, a, sheet.placeOf(b), b, spare)) return false
  for (let corner = sheet.vertex(a).first; corner >= 0; corner = sheet.vertex(a).first) {
    const goes = sheet.holds(corner, b)
    sheet.setCorner(corner, goes ? -1 : b)
    if (!goes) continue
    sheet.setCorner(nextCorner(corner), -1)
    sheet.setCorner(previousCorner(corner), -1)
  }
  return true
}

/** Turns an edge to the other diagonal of its two triangles, if Delaunay's rule asks for that. */
export function flip(sheet: Sheet, side: i32): void {
  const a = sheet.at(side)
  const b = sheet.ahead(side)
  let twin = sheet.vertex(b).first
  while (twin >= 0 && sheet.ahead(twin) !== a) twin = sheet.around(twin)
  if (twin < 0) return
  const c = sheet.behind(side)
  const d = sheet.behind(twin)
  if (cosineAt(sheet, c, a, b) + cosineAt(sheet, d, a, b) > -0.01) return
  if (c === d || sheet.isBorder(a, b) || sheet.sharing(c, d)) return
  const near = normalAt(sheet, side, sheet.placeOf(a))
  const far = normalAt(sheet, twin, sheet.placeOf(b))
  if (dot(near, far) < CREASE * length(near) * length(far)) return
  sheet.setCorner(side, d)
  sheet.setCorner(twin, c)
}

/** Whether a move of a vertex would turn a triangle over, or wear down a ridge. Triangles with `partner` collapse, and a `spare` area may always be lost. */
export function wouldSpoil(sheet: Sheet, vertex: i32, place: v128, partner: i32, spare: f32): bool {
  let surplus: f32 = 2 * spare
  for (let corner = sheet.vertex(vertex).first; corner >= 0; corner = sheet.around(corner)) {
    const before = normalAt(sheet, corner, sheet.placeOf(vertex))
    const after = sheet.holds(corner, partner) ? all(0) : normalAt(sheet, corner, place)
    if (dot(before, after) < LEAST_FACING * length(before) * length(after)) return true
    // A triangle with no area would have no side to be kept on.
    const base = distance(sheet.placeOf(sheet.ahead(corner)), sheet.placeOf(sheet.behind(corner)))
    if (!sheet.holds(corner, partner) && length(after) < smaller(SLIVER * base * base, length(before))) return true
    surplus += length(after) - (partner < 0 ? AREA_AFTER_MOVE : AREA_AFTER_COLLAPSE) * length(before)
  }
  return surplus < 0 && sheet.vertex(vertex).sharpness < 0
}

/** The normal of a corner's triangle, as long as twice its area, with that corner at some place. */
export function normalAt(sheet: Sheet, corner: i32, place: v128): v128 {
  return cross(minus(sheet.placeOf(sheet.ahead(corner)), place), minus(sheet.placeOf(sheet.behind(corner)), place))
}

export function cosineAt(sheet: Sheet, vertex: i32, a: i32, b: i32): f32 {
  const place = sheet.placeOf(vertex)
  return dot(unit(minus(sheet.placeOf(a), place)), unit(minus(sheet.placeOf(b), place)))
}

function isFace(sheet: Sheet, a: i32, b: i32, c: i32): bool {
  for (let corner = sheet.vertex(a).first; corner >= 0; corner = sheet.around(corner)) {
    if (sheet.holds(corner, b) && sheet.holds(corner, c)) return true
  }
  return false
}
