// Where a point lies against an obstacle: inside it or not, and its nearest triangle.
import { areaVector, distanceToBox, nearestOnTriangle } from '../lib/geometry'
import { minus, plus } from '../lib/lanes'
import { blend, cross, length, point, xOf, yOf, zOf } from '../lib/point'
import { openNode } from '../obstacles/open'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { RAY_OFFSET } from '../records/tolerances'

export const ALL_PIECES: i32 = 0
export const CLOSED_PIECES: i32 = 1
export const OPEN_PIECES: i32 = 2

/** One particle's search of an obstacle, as that stands when the step begins. */
@unmanaged
export class Search {
  place: v128
  /** Of the nearest triangle so far: the way from it to the particle, its normal, and its move across the step. */
  offset: v128
  normal: v128
  move: v128
  distance: f32
  pass: Pass
  obstacle: CollisionMesh
  /** Which pieces it looks at. */
  pieces: i32

  begin(pass: Pass, obstacle: CollisionMesh, pieces: i32): void {
    this.pass = pass
    this.obstacle = obstacle
    this.pieces = pieces
  }

  /** How often a ray along x leaves the solid, less how often it enters. */
  winding(index: i32): i32 {
    const box = this.obstacle.sweeps.from(2 * index)
    const start = plus(this.place, point(0, RAY_OFFSET, 0.618 * RAY_OFFSET))
    const beyond = i32x4.bitmask(f32x4.gt(start, box[1])) | (i32x4.bitmask(f32x4.lt(start, box[0])) & 6)
    if (beyond) return 0
    openNode(this.obstacle, index)
    const surface = this.obstacle.surface
    const node = surface.tree.node(index)
    if (node.second) return this.winding(index + 1) + this.winding(node.second)
    const leaf = surface.tree.leaf(node.firstLeaf)
    const points = this.obstacle.body.started
    let count = 0
    for (let t = leaf.firstTriangle; t < leaf.firstTriangle + leaf.triangleCount; t++) {
      if (this.skips(t)) continue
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
    this.pass.budget -= leaf.triangleCount
    return count
  }

  findNearest(index: i32): void {
    if (this.distanceTo(index) >= this.distance || this.pass.budget < 0) return
    openNode(this.obstacle, index)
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
      if (this.skips(t)) continue
      const corners = surface.triangles.from(3 * t)
      const a = minus(this.place, points[corners[0]])
      const b = minus(this.place, points[corners[1]])
      const c = minus(this.place, points[corners[2]])
      const offset = blend(a, b, c, nearestOnTriangle(a, b, c))
      if (length(offset) >= this.distance) continue
      this.distance = length(offset)
      this.offset = offset
      this.normal = areaVector(points, corners)
      this.move = minus(this.obstacle.body.positions[corners[0]], points[corners[0]])
    }
    this.pass.budget -= 2 * leaf.triangleCount
  }

  private skips(triangle: i32): bool {
    const open = this.obstacle.open
    const isOpen = open ? open[this.obstacle.surface.pieceOf[triangle]] !== 0 : true
    return this.pieces === (isOpen ? CLOSED_PIECES : OPEN_PIECES)
  }

  private distanceTo(index: i32): f32 {
    return distanceToBox(this.place, this.obstacle.sweeps.from(2 * index))
  }
}

export const search: Search = changetype<Search>(memory.data(offsetof<Search>(), 16))
