// Finds the nearest point of a mesh by walking downhill over it. Unlike a search of space, that cannot end on another
// layer of the cloth, however close it lies.
import { nearestOnTriangle } from '../lib/geometry'
import { minus, plus } from '../lib/lanes'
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
  for (let from = -1; from !== closest.triangle; ) {
    from = closest.triangle
    for (let own = 3 * from; own < 3 * from + 3; own++) {
      for (let corner = mesh.vertex(mesh.at(own)).first; corner >= 0; corner = mesh.around(corner)) {
        const triangle = corner / 3
        if (!onBorder) visit(mesh, goal, triangle, point(1, 0, 0), point(0, 1, 0), point(0, 0, 1))
        else visitBorders(mesh, goal, triangle)
      }
    }
  }
  if (onBorder && closest.distance === Infinity) walk(mesh, goal, start, false)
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
