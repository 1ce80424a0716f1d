// Finds the particles that are inside the closed pieces of an obstacle, and their nearest way out.
import { areaVector } from '../cloth/air'
import { Ints } from '../lib/arrays'
import { nearestOnTriangle } from '../lib/closest'
import { all, minus, most, plus, positive } from '../lib/lanes'
import { blend, cross, dot, length, point, scaled, unit, withW, xOf, yOf, zOf } from '../lib/point'
import { Check, Shell } from '../records/shell'
import { shiftBetween } from './sweep'

/** Metres by which a ray is set aside, so that on a tidy model it misses the edges and corners. */
const ASIDE: f32 = 1e-5
/** Cells by which a particle is led clear, so that the edges from it clear the ridges of the solid too. */
const CLEARANCE: f32 = 0.3

/** One particle's search of an obstacle, as that stands when the step begins. */
@unmanaged
class Search {
  place: v128
  /** Of the nearest triangle so far. */
  normal: v128
  distance: f32
  check: Check
  obstacle: Shell
  open: Ints

  /** How often a ray along x leaves the solid, less how often it enters. */
  winding(index: i32): i32 {
    const box = this.obstacle.sweeps.from(2 * index)
    const start = plus(this.place, point(0, ASIDE, 0.618 * ASIDE))
    const beyond = i32x4.bitmask(f32x4.gt(start, box[1])) | (i32x4.bitmask(f32x4.lt(start, box[0])) & 6)
    if (beyond) return 0
    const surface = this.obstacle.surface
    const node = surface.tree.node(index)
    if (node.second) return this.winding(index + 1) + this.winding(node.second)
    const leaf = surface.tree.leaf(node.firstLeaf)
    const points = this.obstacle.body.started
    let count = 0
    for (let t = leaf.firstTriangle; t < leaf.firstTriangle + leaf.triangleCount; t++) {
      if (this.open[surface.pieceOf[t]]) continue
      const a = minus(points[surface.triangles[3 * t]], start)
      const b = minus(points[surface.triangles[3 * t + 1]], start)
      const c = minus(points[surface.triangles[3 * t + 2]], start)
      const turns = point(xOf(cross(b, c)), xOf(cross(c, a)), xOf(cross(a, b)))
      const side =
        xOf(turns) > 0 && yOf(turns) > 0 && zOf(turns) > 0
          ? 1
          : xOf(turns) < 0 && yOf(turns) < 0 && zOf(turns) < 0
            ? -1
            : 0
      if (f32(side) * xOf(blend(a, b, c, turns)) > 0) count += side
    }
    this.check.budget -= leaf.triangleCount
    return count
  }

  findNearest(index: i32): void {
    if (this.distanceTo(index) >= this.distance || this.check.budget < 0) return
    const surface = this.obstacle.surface
    const node = surface.tree.node(index)
    if (node.second) {
      const firstIsNearer = this.distanceTo(index + 1) < this.distanceTo(node.second)
      this.findNearest(firstIsNearer ? index + 1 : node.second)
      this.findNearest(firstIsNearer ? node.second : index + 1)
      return
    }
    const leaf = surface.tree.leaf(node.firstLeaf)
    const points = this.obstacle.body.started
    for (let t = leaf.firstTriangle; t < leaf.firstTriangle + leaf.triangleCount; t++) {
      if (this.open[surface.pieceOf[t]]) continue
      const corners = surface.triangles.from(3 * t)
      const a = minus(points[corners[0]], this.place)
      const b = minus(points[corners[1]], this.place)
      const c = minus(points[corners[2]], this.place)
      const distance = length(blend(a, b, c, nearestOnTriangle(a, b, c)))
      if (distance >= this.distance) continue
      this.distance = distance
      this.normal = areaVector(points, corners)
    }
    this.check.budget -= 2 * leaf.triangleCount
  }

  private distanceTo(index: i32): f32 {
    const box = this.obstacle.sweeps.from(2 * index)
    return length(positive(most(minus(box[0], this.place), minus(this.place, box[1]))))
  }
}

const search: Search = changetype<Search>(memory.data(offsetof<Search>(), 16))

/** Marks the particles that are inside as tangled, and gives each tangled one the plane that it has to get above. */
export function findInside(check: Check, cloth: Shell, obstacle: Shell): void {
  const open = obstacle.open
  if (!open) return
  const shift = shiftBetween(obstacle.body, cloth.body)
  const gap = cloth.body.thickness + CLEARANCE * cloth.body.cell
  search.check = check
  search.obstacle = obstacle
  search.open = open
  for (let i = 0; i < cloth.body.count && check.budget >= 0; i++) {
    search.place = plus(cloth.starts[i], shift)
    const inside = f32(search.winding(0)) * obstacle.handedness > 0
    if (inside) cloth.tangles[i] |= obstacle.bit
    if (!(cloth.tangles[i] & obstacle.bit) || cloth.body.inverseMasses[i] === 0) continue
    search.distance = inside ? Infinity : gap + cloth.body.cell
    search.normal = all(0)
    search.findNearest(0)
    const normal = scaled(unit(search.normal), obstacle.handedness)
    cloth.exits[i] = withW(normal, dot(cloth.starts[i], normal) + gap + (inside ? search.distance : -search.distance))
    check.found += i32(inside)
  }
}
