// Finds the planes that keep nodes off a mesh collider. A closed piece has an inside, which nodes are led out of. Against
// an open one, a node stays on the side that it is on.

import { Floats } from '../lib/arrays'
import { distanceToBox, nearestOnTriangle } from '../lib/geometry'
import { max, min, minus, mix, plus, splat } from '../lib/lanes'
import { blend, cross, distance, dot, fmax, fmin, length, scaled, unit, withW } from '../lib/point'
import { openNode } from '../obstacles/open'
import { shiftBetween } from '../pairs/shift'
import { CollisionMesh } from '../records/collision-mesh'
import { EASING_SPEED, JUMP_SPEED } from '../records/constants'
import { DISTANCE_TIE, MIN_GAP } from '../records/tolerances'
import { placed } from '../shapes/placed'
import { keepOut, normal, path } from './contacts'
import { Bundle, Hair } from './records/hair'

/** One node's search of an obstacle, as that stands when the substep begins. */
@unmanaged
class Search {
  place: v128
  /** Of the nearest point so far: its weights, the way from there to the node, and its triangle's normal. */
  weights: v128
  offset: v128
  face: v128
  /** Shares of the step: when the substep begins, and how long it takes. */
  time: v128
  duration: v128
  distance: f32
  /** The cosine between `offset` and `face`, without its sign. */
  squareness: f32
  triangle: i32
  obstacle: CollisionMesh

  visit(index: i32): void {
    openNode(this.obstacle, index)
    const tree = this.obstacle.surface.tree
    const node = tree.node(index)
    if (!node.second) {
      const leaf = tree.leaf(node.firstLeaf)
      for (let k = 0; k < leaf.triangleCount; k++) this.test(leaf.firstTriangle + k)
      return
    }
    const first = this.distanceTo(index + 1)
    const second = this.distanceTo(node.second)
    if (fmin(first, second) < this.distance) this.visit(first < second ? index + 1 : node.second)
    if (fmax(first, second) < this.distance) this.visit(first < second ? node.second : index + 1)
  }

  distanceTo(index: i32): f32 {
    return (1 - DISTANCE_TIE) * distanceToBox(this.place, this.obstacle.sweeps.from(2 * index))
  }

  /** Of triangles that are equally near, the one that faces the node most squarely tells its side. */
  test(triangle: i32): void {
    const a = this.corner(3 * triangle)
    const b = this.corner(3 * triangle + 1)
    const c = this.corner(3 * triangle + 2)
    if (distanceToCorners(a, b, c) > (1 + DISTANCE_TIE) * this.distance) return
    const weights = nearestOnTriangle(a, b, c)
    const offset = f32x4.neg(blend(a, b, c, weights))
    const distance = length(offset)
    if (distance > (1 + DISTANCE_TIE) * this.distance) return
    const face = unit(cross(minus(b, a), minus(c, a)))
    const squareness = abs<f32>(dot(face, unit(offset)))
    if (this.triangle >= 0 && distance > (1 - DISTANCE_TIE) * this.distance && squareness <= this.squareness) return
    this.weights = weights
    this.offset = offset
    this.face = face
    this.distance = distance
    this.squareness = squareness
    this.triangle = triangle
  }

  /** The move of the nearest point in this substep. */
  surfaceMove(): v128 {
    const first = 3 * this.triangle
    const way = blend(this.wayOf(first), this.wayOf(first + 1), this.wayOf(first + 2), this.weights)
    return f32x4.mul(way, this.duration)
  }

  isInside(): bool {
    const open = this.obstacle.open
    if (!open || open[this.obstacle.surface.pieceOf[this.triangle]]) return false
    return dot(this.offset, this.face) * this.obstacle.handedness <= 0
  }

  /** As the node sees it. */
  private corner(corner: i32): v128 {
    const body = this.obstacle.body
    return minus(
      mix(body.started[body.triangles[corner]], body.positions[body.triangles[corner]], this.time),
      this.place,
    )
  }

  private wayOf(corner: i32): v128 {
    const body = this.obstacle.body
    return minus(body.positions[body.triangles[corner]], body.started[body.triangles[corner]])
  }
}

/** From the origin to the box around three points. */
function distanceToCorners(a: v128, b: v128, c: v128): f32 {
  const low = min(a, min(b, c))
  const high = max(a, max(b, c))
  return length(max(splat(0), max(low, f32x4.neg(high))))
}

const search: Search = changetype<Search>(memory.data(offsetof<Search>(), 16))
const heights: Floats = changetype<Floats>(memory.data(16, 16))

export function nearMesh(hair: Hair, obstacle: CollisionMesh): bool {
  const reach = hair.reach + 2 * hair.body.thickness + distance(hair.shift, hair.startShift)
  return distanceToBox(plus(hair.shift, shiftBetween(obstacle.body, hair.body)), obstacle.sweeps) < reach
}

export function meetMesh(
  hair: Hair,
  level: i32,
  obstacle: CollisionMesh,
  substep: i32,
  substeps: i32,
  landed: bool,
): void {
  if (!nearMesh(hair, obstacle)) return
  const sweeps = !landed && obstacle.moving !== 0 && obstacle.body.travel < JUMP_SPEED * hair.forces.timeStep
  search.obstacle = obstacle
  search.time = splat(sweeps ? f32(substep) / f32(substeps) : 1)
  search.duration = splat(sweeps ? 1 / f32(substeps) : 0)
  placed.gap = fmax(hair.body.thickness, MIN_GAP)
  placed.easing = EASING_SPEED * hair.body.substep
  placed.friction = sqrt<f32>(hair.body.friction * obstacle.body.friction)
  // A node that is deep inside is far from every triangle.
  const margin: f32 = 2 * placed.gap + (sweeps ? obstacle.body.travel / f32(substeps) : 0)
  for (let b = hair.levelStart(level), end = hair.levelStart(level + 1); b < end; b++)
    if (hair.simulates(hair.bundle(b))) meetBundle(hair, hair.bundle(b), margin)
}

function meetBundle(hair: Hair, bundle: Bundle, margin: f32): void {
  const shift = shiftBetween(search.obstacle.body, hair.body)
  let before = splat(Infinity)
  for (let j = bundle.anchor; j <= hair.tip; j++) {
    const node = bundle.node(j)
    for (let lane = 0; lane < 4; lane++) {
      const start = node.previous.point(lane)
      const move = minus(node.place.point(lane), start)
      search.place = withW(plus(start, shift), 0)
      search.triangle = -1
      search.distance = margin + length(move)
      const enclosed = search.distanceTo(0) === 0
      if (hair.buried && enclosed && search.obstacle.open) search.distance = Infinity
      if (search.distanceTo(0) < search.distance) search.visit(0)
      heights[lane] = placePlane(lane, move)
      if (heights[lane] < 0 && j > bundle.anchor) hair.foundBuried = true
    }
    if (j > bundle.anchor) keepOut(hair, bundle, j, heights.four(0), before)
    before = heights.four(0)
  }
}

/** Sets a lane of `normal` and `path` from the search, and returns the node's height. */
function placePlane(lane: i32, move: v128): f32 {
  if (search.triangle < 0) {
    normal.setPoint(lane, splat(0))
    path.setPoint(lane, splat(0))
    return Infinity
  }
  const side: f32 = search.isInside() ? -1 : 1
  const onFace = search.distance < 0.01 * MIN_GAP
  normal.setPoint(lane, onFace ? scaled(search.face, search.obstacle.handedness) : scaled(unit(search.offset), side))
  path.setPoint(lane, minus(move, search.surfaceMove()))
  return side * search.distance
}
