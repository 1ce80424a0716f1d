// The three edits of a mesh's connections. Each takes the edge that runs ahead from a corner, and keeps the topology.
import { minus, splat } from '../lib/lanes'
import { cross, distance, dot, fmin, length, midpoint, unit } from '../lib/point'
import { nextCorner, previousCorner } from '../records/surface'
import { EditableMesh } from './editable-mesh'

/** The cosine by which an edit may turn a triangle. */
const MIN_FACING: f32 = 0.3
/** No edit makes a triangle lower than this share of its base. */
const SLIVER: f32 = 0.05
/** The shares of the area around a vertex that have to be left. */
const AREA_AFTER_MOVE: f32 = 0.99
const AREA_AFTER_COLLAPSE: f32 = 0.93
/** The cosine between two triangles, under which their edge is a crease that a flip would cut off. */
const CREASE: f32 = 0.7

/** Returns the new vertex. */
export function split(mesh: EditableMesh, side: i32): i32 {
  const fromHub = mesh.isHub(mesh.at(side))
  const a = fromHub ? mesh.ahead(side) : mesh.at(side)
  const b = fromHub ? mesh.at(side) : mesh.ahead(side)
  const place = midpoint(mesh.placeOf(a), mesh.placeOf(b))
  const middle = mesh.addVertex(place, mesh.isBorder(a, b) ? 0 : -1, mesh.vertex(a).home)
  for (let corner = mesh.vertex(a).first, next = 0; corner >= 0; corner = next) {
    next = mesh.around(corner)
    if (!mesh.holds(corner, b)) continue
    mesh.addCorner(a)
    mesh.addCorner(mesh.ahead(corner) === b ? middle : mesh.ahead(corner))
    mesh.addCorner(mesh.behind(corner) === b ? middle : mesh.behind(corner))
    mesh.setCorner(corner, middle)
  }
  return middle
}

/** Merges vertex a into b, unless that would fold or pinch the surface, or leave an edge over `longest`. */
export function collapse(mesh: EditableMesh, a: i32, b: i32, longest: f32, spare: f32): bool {
  const shared = mesh.sharing(a, b)
  // The last case is a tetrahedron.
  if (shared === 2 && (mesh.vertex(a).sharpness >= 0 || mesh.vertex(a).valence + mesh.vertex(b).valence <= 6))
    return false
  for (let corner = mesh.vertex(a).first; corner >= 0; corner = mesh.around(corner)) {
    for (let k = 0; k < 2; k++) {
      const other = k ? mesh.ahead(corner) : mesh.behind(corner)
      if (other === b) continue
      if (mesh.holds(corner, b)) {
        if (mesh.isBorder(a, other) && mesh.isBorder(b, other)) return false
      } else if (
        mesh.sharing(b, other) ? !isFace(mesh, a, b, other) : distance(mesh.placeOf(b), mesh.placeOf(other)) > longest
      ) {
        return false
      }
    }
  }
  if (wouldDegrade(mesh, a, mesh.placeOf(b), b, spare)) return false
  for (let corner = mesh.vertex(a).first; corner >= 0; corner = mesh.vertex(a).first) {
    const goes = mesh.holds(corner, b)
    mesh.setCorner(corner, goes ? -1 : b)
    if (!goes) continue
    mesh.setCorner(nextCorner(corner), -1)
    mesh.setCorner(previousCorner(corner), -1)
  }
  return true
}

/** Turns an edge to the other diagonal of its two triangles, if Delaunay's rule asks for that. */
export function flip(mesh: EditableMesh, side: i32): void {
  const a = mesh.at(side)
  const b = mesh.ahead(side)
  const twin = mesh.cornerBefore(b, a)
  if (twin < 0) return
  const c = mesh.behind(side)
  const d = mesh.behind(twin)
  if (cosineAt(mesh, c, a, b) + cosineAt(mesh, d, a, b) > -0.01) return
  if (c === d || mesh.isBorder(a, b) || mesh.sharing(c, d)) return
  const near = normalAt(mesh, side, mesh.placeOf(a))
  const far = normalAt(mesh, twin, mesh.placeOf(b))
  if (dot(near, far) < CREASE * length(near) * length(far)) return
  mesh.setCorner(side, d)
  mesh.setCorner(twin, c)
}

/** Whether a move would flip a triangle, or cut over `spare` area from a ridge. Triangles with `partner` collapse. */
export function wouldDegrade(mesh: EditableMesh, vertex: i32, place: v128, partner: i32, spare: f32): bool {
  let surplus: f32 = 2 * spare
  for (let corner = mesh.vertex(vertex).first; corner >= 0; corner = mesh.around(corner)) {
    const before = normalAt(mesh, corner, mesh.placeOf(vertex))
    const after = mesh.holds(corner, partner) ? splat(0) : normalAt(mesh, corner, place)
    if (dot(before, after) < MIN_FACING * length(before) * length(after)) return true
    // A triangle with no area would have no side to be kept on.
    const base = distance(mesh.placeOf(mesh.ahead(corner)), mesh.placeOf(mesh.behind(corner)))
    if (!mesh.holds(corner, partner) && length(after) < fmin(SLIVER * base * base, length(before))) return true
    surplus += length(after) - (partner < 0 ? AREA_AFTER_MOVE : AREA_AFTER_COLLAPSE) * length(before)
  }
  return surplus < 0 && mesh.vertex(vertex).sharpness < 0
}

/** The normal of a corner's triangle, as long as twice its area, with that corner at some place. */
export function normalAt(mesh: EditableMesh, corner: i32, place: v128): v128 {
  return cross(minus(mesh.placeOf(mesh.ahead(corner)), place), minus(mesh.placeOf(mesh.behind(corner)), place))
}

export function cosineAt(mesh: EditableMesh, vertex: i32, a: i32, b: i32): f32 {
  const place = mesh.placeOf(vertex)
  return dot(unit(minus(mesh.placeOf(a), place)), unit(minus(mesh.placeOf(b), place)))
}

function isFace(mesh: EditableMesh, a: i32, b: i32, c: i32): bool {
  for (let corner = mesh.vertex(a).first; corner >= 0; corner = mesh.around(corner)) {
    if (mesh.holds(corner, b) && mesh.holds(corner, c)) return true
  }
  return false
}
