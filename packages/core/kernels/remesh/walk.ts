// Finds the nearest point of a mesh by walking downhill over it. Unlike a search of space, that cannot end on another
// layer of the cloth, however close it lies.
import { nearestOnTriangle } from '../lib/geometry'
import { minus, plus, splat } from '../lib/lanes'
import { blend, length, point } from '../lib/point'
import { EditableMesh } from './editable-mesh'

@unmanaged
class ClosestPoint {
  place: v128
  weights: v128
  triangle: i32
  distance: f32
}

/** Where the last walk ended. */
export const closest: ClosestPoint = changetype<ClosestPoint>(memory.data(offsetof<ClosestPoint>(), 16))

/** With `onBorder` it keeps to the borders, if it starts beside one. */
export function walk(mesh: EditableMesh, goal: v128, start: i32, onBorder: bool): void {
  closest.distance = Infinity
  closest.triangle = start
  visitPart(mesh, goal, start, onBorder)
  for (let from = -1; from !== closest.triangle; ) {
    from = closest.triangle
    for (let own = 3 * from; own < 3 * from + 3; own++)
      if (!mesh.isHub(mesh.at(own))) visitAround(mesh, goal, mesh.at(own), from, onBorder)
    if (from === closest.triangle) leaveByHub(mesh, goal, onBorder)
  }
  if (onBorder && closest.distance === Infinity) walk(mesh, goal, start, false)
}

/**
 * The way down leaves a triangle by the corner or the side that is nearest. So the many triangles around a hub are
 * tried only if that has no other vertex. Else each step of each walk over a fan would cost all of the fan.
 */
function leaveByHub(mesh: EditableMesh, goal: v128, onBorder: bool): void {
  const first = 3 * closest.triangle
  const corners = closest.distance === Infinity ? 0 : i32x4.bitmask(f32x4.gt(closest.weights, splat(0))) & 7
  let hub = -1
  for (let k = 0; k < 3 && corners !== 7; k++) {
    if (!(corners & (1 << k))) continue
    const vertex = mesh.at(first + k)
    if (!mesh.isHub(vertex)) return
    if (hub < 0 || mesh.vertex(vertex).valence < mesh.vertex(hub).valence) hub = vertex
  }
  if (hub >= 0) visitAround(mesh, goal, hub, closest.triangle, onBorder)
}

/** Leaves out a triangle that is `known`. */
function visitAround(mesh: EditableMesh, goal: v128, vertex: i32, known: i32, onBorder: bool): void {
  for (let corner = mesh.vertex(vertex).first; corner >= 0; corner = mesh.around(corner))
    if (corner / 3 !== known) visitPart(mesh, goal, corner / 3, onBorder)
}

function visitPart(mesh: EditableMesh, goal: v128, triangle: i32, onBorder: bool): void {
  if (onBorder) visitBorders(mesh, goal, triangle)
  else visit(mesh, goal, triangle, point(1, 0, 0), point(0, 1, 0), point(0, 0, 1))
}

/** Of two triangles, the one that is nearer, or whose border is, to a point. */
export function nearerOf(mesh: EditableMesh, goal: v128, first: i32, second: i32, onBorder: bool): i32 {
  closest.distance = Infinity
  closest.triangle = first
  visitPart(mesh, goal, first, onBorder)
  visitPart(mesh, goal, second, onBorder)
  return closest.triangle
}

function visitBorders(mesh: EditableMesh, goal: v128, triangle: i32): void {
  let from = point(1, 0, 0)
  for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
    const to = v128.shuffle<f32>(from, from, 2, 0, 1, 3)
    if (mesh.isBorder(mesh.at(side), mesh.ahead(side))) visit(mesh, goal, triangle, from, to, to)
    from = to
  }
}

/** Tries the part of a triangle between three points, which are given by their weights. */
function visit(mesh: EditableMesh, goal: v128, triangle: i32, p: v128, q: v128, r: v128): void {
  const a = minus(mesh.placeOf(mesh.at(3 * triangle)), goal)
  const b = minus(mesh.placeOf(mesh.at(3 * triangle + 1)), goal)
  const c = minus(mesh.placeOf(mesh.at(3 * triangle + 2)), goal)
  const weights = blend(p, q, r, nearestOnTriangle(blend(a, b, c, p), blend(a, b, c, q), blend(a, b, c, r)))
  const way = blend(a, b, c, weights)
  if (!(length(way) < closest.distance)) return
  closest.distance = length(way)
  closest.place = plus(goal, way)
  closest.weights = weights
  closest.triangle = triangle
}
