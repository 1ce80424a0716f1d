// Finds the nearest point of a sheet by walking downhill over it. Unlike a search of space, that cannot end on another
// layer of the cloth, however close it lies.
import { nearestOnTriangle } from '../lib/closest'
import { minus, plus } from '../lib/lanes'
import { blend, length, point } from '../lib/point'
import { Sheet } from './sheet'

@unmanaged
class Spot {
  place: v128
  weights: v128
  triangle: i32
  distance: f32
}

/** Where the last walk ended. */
export const spot: Spot = changetype<Spot>(memory.data(offsetof<Spot>(), 16))

/** With `onBorder` it keeps to the borders, if it starts beside one. */
export function walk(sheet: Sheet, goal: v128, start: i32, onBorder: bool): void {
  spot.distance = Infinity
  spot.triangle = start
  for (let from = -1; from !== spot.triangle; ) {
    from = spot.triangle
    for (let own = 3 * from; own < 3 * from + 3; own++) {
      for (let corner = sheet.vertex(sheet.at(own)).first; corner >= 0; corner = sheet.around(corner)) {
        const triangle = corner / 3
        if (!onBorder) visit(sheet, goal, triangle, point(1, 0, 0), point(0, 1, 0), point(0, 0, 1))
        else visitBorders(sheet, goal, triangle)
      }
    }
  }
  if (onBorder && spot.distance === Infinity) walk(sheet, goal, start, false)
}

function visitBorders(sheet: Sheet, goal: v128, triangle: i32): void {
  let from = point(1, 0, 0)
  for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
    const to = v128.shuffle<f32>(from, from, 2, 0, 1, 3)
    if (sheet.isBorder(sheet.at(side), sheet.ahead(side))) visit(sheet, goal, triangle, from, to, to)
    from = to
  }
}

/** Tries the part of a triangle between three points, which are given by their weights. */
function visit(sheet: Sheet, goal: v128, triangle: i32, p: v128, q: v128, r: v128): void {
  const a = minus(sheet.placeOf(sheet.at(3 * triangle)), goal)
  const b = minus(sheet.placeOf(sheet.at(3 * triangle + 1)), goal)
  const c = minus(sheet.placeOf(sheet.at(3 * triangle + 2)), goal)
  const weights = blend(p, q, r, nearestOnTriangle(blend(a, b, c, p), blend(a, b, c, q), blend(a, b, c, r)))
  const way = blend(a, b, c, weights)
  if (!(length(way) < spot.distance)) return
  spot.distance = length(way)
  spot.place = plus(goal, way)
  spot.weights = weights
  spot.triangle = triangle
}
