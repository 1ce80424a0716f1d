// Marks the next level as wanted wherever a triangle's sphere is about to meet a collider, and goes on down the levels.
import { Points } from '../lib/arrays'
import { distanceToBox, distanceToTriangle } from '../lib/geometry'
import { length3, lessThan, minus, plus, splat } from '../lib/lanes'
import { distance, fmax, fmin, length, midpoint, scaled, withW, wOf, yzx } from '../lib/point'
import { maxLane, row0, row1, row2, row3 } from '../lib/shuffles'
import { openNode } from '../obstacles/open'
import { shiftBetween } from '../pairs/shift'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { Refinement } from '../records/levels'
import { Shape } from '../records/shape'
import { TINY } from '../records/tolerances'
import { measureHeights, normals } from '../shapes/distance'
import { carried, placeShape } from '../shapes/placed'

/** Steps ahead, at the present velocity. A touch within the first is refined at once; within the second, planned. */
const URGENT_STEPS: f32 = 3
const PLANNED_STEPS: f32 = 10
/** The farthest that it looks ahead, in cells of the input. */
const MAX_LOOKAHEAD: f32 = 0.7

/** A triangle over which an analytic collider turns by less than this, in radians, already lies on it smoothly. */
const SMOOTH_TURN: f32 = 0.14

const spheres: Points = changetype<Points>(memory.data(64, 16))

export function seekShape(refinement: Refinement, body: Body, shape: Shape, substeps: i32): void {
  placeShape(shape, body, 0, 1)
  search.run(refinement, body, null, substeps)
}

export function seekObstacle(refinement: Refinement, body: Body, obstacle: CollisionMesh, substeps: i32): void {
  search.run(refinement, body, obstacle, substeps)
}

@unmanaged
class Search {
  /** The move of the input's triangle that is being searched, in a step, as the collider sees it. */
  path: v128
  shift: v128
  refinement: Refinement
  body: Body
  /** Null for the placed shape. */
  obstacle: CollisionMesh | null

  run(refinement: Refinement, body: Body, obstacle: CollisionMesh | null, substeps: i32): void {
    this.refinement = refinement
    this.body = body
    this.obstacle = obstacle
    if (obstacle) this.shift = shiftBetween(obstacle.body, body)
    const positions = body.positions
    for (let t = 0; t < refinement.levels.baseTriangles; t++) {
      const corners = refinement.levels.corners.from(3 * t)
      const a = positions[corners[0]]
      const own = scaled(minus(a, body.previous[corners[0]]), f32(substeps))
      this.path = obstacle ? own : plus(own, minus(a, carried(a)))
      spheres[0] = spheres[1] = spheres[2] = spheres[3] = around(a, positions[corners[1]], positions[corners[2]])
      if (this.hitsWithin(PLANNED_STEPS, 1)) this.descend(t, a, positions[corners[1]], positions[corners[2]])
    }
  }

  private descend(triangle: i32, a: v128, b: v128, c: v128): void {
    const refinement = this.refinement
    const levels = refinement.levels
    const middles = levels.middles.from(3 * triangle)
    if (triangle >= levels.baseTriangles && !this.obstacle && turnOfShape(a, b, c) < SMOOTH_TURN) return
    for (let k = 0; k < 3; k++) refinement.wantedUntil[middles[k]] = refinement.hold
    // Where it has one level already, the next plan is soon enough.
    if (
      !refinement.urgent &&
      triangle < levels.baseTriangles &&
      (refinement.particleOf[middles[1]] | refinement.particleOf[middles[2]]) < 0
    ) {
      spheres[0] = around(a, b, c)
      refinement.urgent = this.hitsWithin(URGENT_STEPS, 1)
    }
    if (levels.quarter(triangle, 0) >= levels.cutCount) return

    const ab = this.placeOf(middles[0], a, b)
    const ca = this.placeOf(middles[1], c, a)
    const bc = this.placeOf(middles[2], b, c)
    spheres[0] = around(ab, c, ca)
    spheres[1] = around(a, ab, ca)
    spheres[2] = around(ab, b, bc)
    spheres[3] = around(c, ab, bc)
    const near = this.hitsWithin(PLANNED_STEPS, 4)
    if (near & 1) this.descend(levels.quarter(triangle, 0), ab, c, ca)
    if (near & 2) this.descend(levels.quarter(triangle, 1), a, ab, ca)
    if (near & 4) this.descend(levels.quarter(triangle, 2), ab, b, bc)
    if (near & 8) this.descend(levels.quarter(triangle, 3), c, ab, bc)
  }

  private placeOf(node: i32, from: v128, to: v128): v128 {
    const particle = this.refinement.particleOf[node]
    return particle < 0 ? midpoint(from, to) : this.body.positions[particle]
  }

  /** A bit for each of the first `count` spheres that meets the collider within some steps. */
  private hitsWithin(steps: f32, count: i32): i32 {
    const limit = MAX_LOOKAHEAD * this.refinement.base.cell
    const ahead = scaled(this.path, fmin(steps, limit / (length(this.path) + TINY)))
    const obstacle = this.obstacle
    const travel: f32 = obstacle && obstacle.moving ? fmin(steps * obstacle.body.travel, limit) : 0
    const reach = this.body.thickness + travel
    return this.hitsAt(splat(0), reach, count) | (length(ahead) > reach / 4 ? this.hitsAt(ahead, reach, count) : 0)
  }

  private hitsAt(offset: v128, reach: f32, count: i32): i32 {
    const obstacle = this.obstacle
    if (obstacle) {
      let bits = 0
      for (let k = 0; k < count; k++) {
        const centre = plus(withW(spheres[k], 0), plus(offset, this.shift))
        bits |= i32(isWithin(obstacle, 0, centre, wOf(spheres[k]) + reach)) << k
      }
      return bits
    }
    const a = plus(spheres[0], offset)
    const b = plus(spheres[1], offset)
    const c = plus(spheres[2], offset)
    const d = plus(spheres[3], offset)
    const heights = measureHeights(row0(a, b, c, d), row1(a, b, c, d), row2(a, b, c, d))
    return i32x4.bitmask(lessThan(heights, plus(row3(a, b, c, d), splat(reach)))) & ((1 << count) - 1)
  }
}

const search: Search = changetype<Search>(memory.data(offsetof<Search>(), 16))

/** A sphere about the middle of a triangle's base, which for half of a quad is the smallest. */
function around(a: v128, b: v128, c: v128): v128 {
  const centre = midpoint(a, b)
  return withW(centre, fmax(distance(a, centre), distance(c, centre)))
}

function turnOfShape(a: v128, b: v128, c: v128): f32 {
  measureHeights(row0(a, b, c, a), row1(a, b, c, a), row2(a, b, c, a))
  const x = normals.x
  const y = normals.y
  const z = normals.z
  return maxLane(length3(minus(x, yzx(x)), minus(y, yzx(y)), minus(z, yzx(z))))
}

function isWithin(obstacle: CollisionMesh, index: i32, place: v128, radius: f32): bool {
  if (distanceToBox(place, obstacle.sweeps.from(2 * index)) > radius) return false
  openNode(obstacle, index)
  const surface = obstacle.surface
  const node = surface.tree.node(index)
  if (node.second) return isWithin(obstacle, index + 1, place, radius) || isWithin(obstacle, node.second, place, radius)
  const leaf = surface.tree.leaf(node.firstLeaf)
  for (let t = leaf.firstTriangle; t < leaf.firstTriangle + leaf.triangleCount; t++) {
    if (distanceToTriangle(place, obstacle.body.positions, surface.triangles.from(3 * t)) <= radius) return true
  }
  return false
}
