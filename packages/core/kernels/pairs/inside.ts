// Finds the particles that are inside the closed pieces of an obstacle, and their nearest way out.

import { Ints } from '../lib/arrays'
import { areaVector, distanceToBox, distanceToTriangle } from '../lib/geometry'
import { minus, plus, splat } from '../lib/lanes'
import { blend, cross, dot, fmin, length, midpoint, point, scaled, unit, withW, wOf, xOf, yOf, zOf } from '../lib/point'
import { edgeLength } from '../mesh/areas'
import { openNode } from '../obstacles/open'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { EXIT_CLEARANCE, MIN_GAP, RAY_OFFSET } from '../records/tolerances'
import { shiftBetween } from './sweep'

/** Cloth is buried if this share of its particles inside a solid are over this many cells deep. */
const DEEP_SHARE: f32 = 0.3
const DEEP: f32 = 1.5
/** The cosine within which a particle's own way out is as good as the common one. */
const AGREEMENT: f32 = 0.7

/** An exit may stretch an edge to this many rest lengths, if the cosine between the two is over MIN_PULL. */
const MAX_STRETCH: f32 = 1.2
const MIN_PULL: f32 = 0.3

/** One particle's search of an obstacle, as that stands when the step begins. */
@unmanaged
class Search {
  place: v128
  /** Of the nearest triangle so far: its normal, and its move across the step. */
  normal: v128
  move: v128
  distance: f32
  pass: Pass
  obstacle: CollisionMesh
  /** The pieces to leave out. */
  open: Ints | null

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
      const distance = distanceToTriangle(this.place, points, corners)
      if (distance >= this.distance) continue
      this.distance = distance
      this.normal = areaVector(points, corners)
      this.move = minus(this.obstacle.body.positions[corners[0]], points[corners[0]])
    }
    this.pass.budget -= 2 * leaf.triangleCount
  }

  private skips(triangle: i32): bool {
    const open = this.open
    return open ? open[this.obstacle.surface.pieceOf[triangle]] !== 0 : false
  }

  private distanceTo(index: i32): f32 {
    return distanceToBox(this.place, this.obstacle.sweeps.from(2 * index))
  }
}

const search: Search = changetype<Search>(memory.data(offsetof<Search>(), 16))

/** A particle exactly on an obstacle is on neither side of it. This lifts it towards its cloth's middle, or up. */
export function liftOff(pass: Pass, cloth: CollisionMesh, obstacle: CollisionMesh): void {
  const body = cloth.body
  const shift = shiftBetween(obstacle.body, body)
  const middle = plus(midpoint(cloth.sweeps[0], cloth.sweeps[1]), point(0, body.cell, 0))
  search.pass = pass
  search.obstacle = obstacle
  search.open = null
  for (let i = 0; i < body.count; i++) {
    search.place = plus(body.positions[i], shift)
    search.distance = RAY_OFFSET
    search.findNearest(0)
    if (search.distance === RAY_OFFSET || body.inverseMasses[i] === 0) continue
    const lift = scaled(
      unit(search.normal),
      copysign<f32>(MIN_GAP, dot(search.normal, minus(middle, body.positions[i]))),
    )
    body.positions.add(i, lift)
    body.previous.add(i, lift)
  }
}

/** Marks the particles that are inside as tangled, and gives each tangled one the plane that it has to get above. */
export function findInside(pass: Pass, cloth: CollisionMesh, obstacle: CollisionMesh): void {
  const open = obstacle.open
  if (!open) return
  const shift = shiftBetween(obstacle.body, cloth.body)
  const gap = cloth.body.thickness + EXIT_CLEARANCE * cloth.body.cell
  search.pass = pass
  search.obstacle = obstacle
  search.open = open
  let insideCount = 0
  let deepCount = 0
  let ways = splat(0)
  for (let i = 0; i < cloth.body.count && pass.budget >= 0; i++) {
    search.place = plus(cloth.starts[i], shift)
    const inside = f32(search.winding(0)) * obstacle.handedness > 0
    if (inside) cloth.tangles[i] |= obstacle.bit
    if (!(cloth.tangles[i] & obstacle.bit) || cloth.body.inverseMasses[i] === 0) continue
    search.distance = inside ? Infinity : gap + cloth.body.cell
    search.normal = search.move = splat(0)
    search.findNearest(0)
    const normal = scaled(unit(search.normal), obstacle.handedness)
    cloth.exits[i] = withW(normal, dot(cloth.starts[i], normal) + gap + (inside ? search.distance : -search.distance))
    if (length(normal) > 0) cloth.nudges[i] = search.move
    if (!inside) continue
    insideCount++
    deepCount += i32(search.distance > DEEP * cloth.body.cell)
    ways = plus(ways, normal)
  }
  pass.found += insideCount
  if (f32(deepCount) > DEEP_SHARE * f32(insideCount)) shareExit(cloth, obstacle, scaled(ways, 1 / f32(insideCount)))
  limitExitStretch(cloth)
}

/** Cloth that runs through a solid, as under a collar, has no way out. It is led only as far as it can stretch. */
function limitExitStretch(cloth: CollisionMesh): void {
  const surface = cloth.surface
  for (let end = 0; end < 2 * surface.edgeCount; end++) {
    const particle = surface.ends[end]
    if (!cloth.tangles[particle]) continue
    const exit = cloth.exits[particle]
    const span = minus(cloth.starts[particle], cloth.starts[surface.ends[end ^ 1]])
    const pull = dot(unit(span), exit)
    if (pull < MIN_PULL) continue
    const room = (MAX_STRETCH * edgeLength(surface, end >> 1) - length(span)) / (2 * pull)
    cloth.exits[particle] = withW(exit, fmin(wOf(exit), dot(cloth.starts[particle], exit) + room))
  }
}

/** Deep in a solid the nearest exits diverge, and would tear the cloth. So all leave along the cloth's mean normal. */
function shareExit(cloth: CollisionMesh, obstacle: CollisionMesh, meanWay: v128): void {
  const surface = cloth.surface
  let facing = splat(0)
  for (let t = 0; t < surface.triangleCount; t++) {
    const corners = surface.triangles.from(3 * t)
    if (cloth.tangles[corners[0]] & obstacle.bit) facing = plus(facing, areaVector(cloth.starts, corners))
  }
  const preferred = plus(meanWay, point(0.01, 0.1, 0.02))
  const way = unit(plus(scaled(unit(facing), copysign<f32>(1, dot(facing, preferred))), scaled(preferred, 0.1)))
  for (let i = 0; i < cloth.body.count; i++) {
    if (!(cloth.tangles[i] & obstacle.bit) || dot(cloth.exits[i], way) > AGREEMENT) continue
    cloth.exits[i] = withW(way, dot(cloth.starts[i], way) + cloth.body.cell)
  }
}
