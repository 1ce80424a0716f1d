// Boxes under affine maps. A box is a low and a high corner.
import { Points } from '../lib/arrays'
import { max, min, minus, plus } from '../lib/lanes'
import { blend, length, midpoint, point, scaled } from '../lib/point'
import { Affine } from '../records/affine'
import { RELATIVE_ROUNDING } from '../records/tolerances'

export function emptyBox(box: Points): void {
  box[0] = point(Infinity, Infinity, Infinity)
  box[1] = point(-Infinity, -Infinity, -Infinity)
}

/** Sets a box to the one around two others. */
export function uniteBoxes(box: Points, first: Points, second: Points): void {
  box[0] = min(first[0], second[0])
  box[1] = max(first[1], second[1])
}

/** Widens `out` to hold the image of a box, and what rounding may add to the image of a point in it. */
export function coverImage(out: Points, map: Affine, box: Points): void {
  const middle = midpoint(box[0], box[1])
  const half = plus(minus(box[1], middle), scaled(max(f32x4.abs(box[0]), f32x4.abs(box[1])), RELATIVE_ROUNDING))
  const rounding = scaled(f32x4.abs(map.shift), RELATIVE_ROUNDING)
  const extent = plus(blend(f32x4.abs(map.x), f32x4.abs(map.y), f32x4.abs(map.z), half), rounding)
  const centre = map.apply(middle)
  out[0] = min(out[0], minus(centre, extent))
  out[1] = max(out[1], plus(centre, extent))
}

/** The farthest that two maps take a point of a box apart, or a little more. `shift` is added to the first's images. */
export function farthestApart(first: Affine, second: Affine, shift: v128, box: Points): f32 {
  const middle = midpoint(box[0], box[1])
  const x = f32x4.abs(minus(second.x, first.x))
  const y = f32x4.abs(minus(second.y, first.y))
  const z = f32x4.abs(minus(second.z, first.z))
  const way = f32x4.abs(minus(second.apply(middle), plus(first.apply(middle), shift)))
  return length(plus(way, blend(x, y, z, minus(box[1], middle))))
}
