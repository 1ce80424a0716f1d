// The broad phase between a cloth and an obstacle. Each leaf of the cloth that has used up its clearance walks down the
// obstacle's tree, by its box, then by its slabs, and among much smaller nodes by its prisms.
import { Points } from '../lib/arrays'
import { anyTrue, dot3, lessThan, max, min, minus, plus, splat } from '../lib/lanes'
import { fmin, midpoint } from '../lib/point'
import { lane0, lane1, lane2, maxLane } from '../lib/shuffles'
import { openNode } from '../obstacles/open'
import { CollisionMesh, FIRST_IMPULSES, TANGLES } from '../records/collision-mesh'
import { Clearance, clearanceOf, isClear, MAX_SKIN, skinFor } from './clearances'
import { discExtents, MAX_DISC_LEAVES } from './discs'
import { forward, measureInto, testLeaves, testVertices } from './leaf-pairs'
import { LeafView, viewLeaf } from './leaf-view'
import { FACE } from './prisms'
import { Slabs } from './slabs'
import { SweptLeaf, SweptNode, sweptNode } from './swept-tree'

/** A node that is narrower than this share of a leaf is worth a test against each of its triangles. */
const SMALL_SHARE: f32 = 0.6

/** Stands for an obstacle, which either stands still or has no clearance. */
const still: SweptLeaf = changetype<SweptLeaf>(memory.data(offsetof<SweptLeaf>(), 16))
const unused: Clearance = changetype<Clearance>(memory.data(offsetof<Clearance>(), 16))

/** About the length of the obstacle's edges. */
let obstacleCell: f32 = 0

export function collideObstacle(cloth: CollisionMesh, obstacle: CollisionMesh): void {
  obstacleCell = widthOf(obstacle.sweeps) / sqrt<f32>(f32(obstacle.surface.tree.leafCount))
  descend(sweptNode(cloth, 0), 0)
}

/** Goes down the cloth, and down the obstacle for as long as only one child of `index` is near. */
function descend(node: SweptNode, index: i32): void {
  const obstacle = forward.two
  // An obstacle changes as a whole, and only between passes.
  if (!(node.changed || (obstacle.moving && forward.pass.mode === FIRST_IMPULSES)) || forward.pass.budget < 0) return
  if (node.first === node) {
    collideLeaf(node, index)
    return
  }
  const reach = splat(forward.reach + MAX_SKIN * forward.one.body.cell)
  const low = lowOf(node, reach)
  const high = highOf(node, reach)
  forward.one.body.sphereTests++
  if (!overlaps(low, high, obstacle.sweeps.from(2 * index))) return
  for (
    let second = obstacle.surface.tree.node(index).second;
    second;
    second = obstacle.surface.tree.node(index).second
  ) {
    openNode(obstacle, index)
    forward.one.body.sphereTests += 2
    const nearFirst = overlaps(low, high, obstacle.sweeps.from(2 * index + 2))
    const nearSecond = overlaps(low, high, obstacle.sweeps.from(2 * second))
    if (nearFirst && nearSecond) break
    if (!nearFirst && !nearSecond) return
    index = nearFirst ? index + 1 : second
  }
  descend(node.first, index)
  descend(node.second, index)
}

function collideLeaf(node: SweptNode, root: i32): void {
  const cloth = forward.one
  const obstacle = forward.two
  const pass = forward.pass
  const leaf = node.leaf
  if (obstacle.moving) {
    measureInto(unused, leaf, still, 0)
  } else {
    if (pass.mode === FIRST_IMPULSES && isClear(cloth, leaf, still, obstacle.serial)) return
    const clearance = clearanceOf(cloth, leaf.index, obstacle.serial, pass.number)
    measureInto(clearance, leaf, still, skinFor(leaf, still, fmin(cloth.body.cell, obstacleCell)))
  }
  walk(node, root)
}

function walk(node: SweptNode, root: i32): void {
  const obstacle = forward.two
  const pass = forward.pass
  const tree = obstacle.surface.tree
  const reach = splat(forward.reach + forward.skin)
  const low = lowOf(node, reach)
  const high = highOf(node, reach)
  const view = viewLeaf(forward.one, node.leaf.index, null)
  const small: f32 = pass.mode === TANGLES ? 0 : SMALL_SHARE * node.width
  let tests = 0
  for (let index = root, end = root + 2 * tree.node(root).leafCount - 1; index < end && pass.budget >= 0; tests++) {
    const other = tree.node(index)
    const box = obstacle.sweeps.from(2 * index)
    const near = overlaps(low, high, box) && (other.leafCount > MAX_DISC_LEAVES || !classify(view.bounds, index, reach))
    const facesNear = near && (other.leafCount > MAX_DISC_LEAVES || widthOf(box) >= small || hasFaceNear(view, index))
    if (!facesNear && !(near && hasVertexNear(view, box, reach))) {
      index += 2 * other.leafCount - 1
      continue
    }
    openNode(obstacle, index++)
    if (other.second) continue
    const otherView = viewLeaf(obstacle, other.firstLeaf, view)
    const narrower = node.width < widthOf(box)
    if (facesNear) testLeaves(view, otherView, narrower, narrower || hasVertexNear(view, box, reach))
    else testVertices(view, otherView)
  }
  forward.one.body.sphereTests += tests
  pass.budget -= tests
}

// The box around a node's paths, widened, in the obstacle's frame.
function lowOf(node: SweptNode, reach: v128): v128 {
  return minus(min(node.startLow, node.endLow), plus(forward.shift, reach))
}
function highOf(node: SweptNode, reach: v128): v128 {
  return minus(max(node.startHigh, node.endHigh), minus(forward.shift, reach))
}

function overlaps(low: v128, high: v128, box: Points): bool {
  return !anyTrue(v128.or(lessThan(high, box[0]), lessThan(box[1], low)))
}

function widthOf(box: Points): f32 {
  return maxLane(minus(box[1], box[0]))
}

/** Whether a node of the obstacle comes near the prism of any triangle of a leaf. */
function hasFaceNear(view: LeafView, index: i32): bool {
  const prisms = view.prisms
  const reach = splat(forward.edgeReach + forward.skin)
  for (let batch = 0; batch < 2; batch++) {
    const face = classify(prisms.slabs(FACE).at(batch), index, reach)
    let near = (view.shape.triangles >> (4 * batch)) & 15 & ~(face | (face >> 4))
    for (let k = 0; k < 3 && near; k++) near &= ~classify(prisms.slabs(k).at(batch), index, reach)
    if (near) return true
  }
  return false
}

/** The slabs that a node of the obstacle is above, and in the next 4 bits below: by its disc, or else by its box. */
function classify(slabs: Slabs, index: i32, reach: v128): i32 {
  const obstacle = forward.two
  const box = obstacle.sweeps.from(2 * index)
  if (obstacle.hasDiscs) {
    const disc = obstacle.discs.from(2 * index)
    return slabs.classifyVolume(plus(disc[0], forward.shift), discExtents(disc, slabs), reach)
  }
  const centre = midpoint(box[0], box[1])
  const half = minus(box[1], centre)
  const extents = dot3(
    f32x4.abs(slabs.x),
    f32x4.abs(slabs.y),
    f32x4.abs(slabs.z),
    lane0(half),
    lane1(half),
    lane2(half),
  )
  return slabs.classifyVolume(plus(centre, forward.shift), extents, reach)
}

/** Whether the path of a vertex that a leaf owns comes near a box of the obstacle. */
function hasVertexNear(view: LeafView, box: Points, reach: v128): bool {
  const starts = view.mesh.starts
  const ends = view.mesh.ends
  const low = minus(plus(box[0], forward.shift), reach)
  const high = plus(plus(box[1], forward.shift), reach)
  for (let slot = 0; slot < view.shape.ownedVertices; slot++) {
    const start = starts[view.vertices[slot]]
    const end = ends[view.vertices[slot]]
    if (!anyTrue(v128.or(lessThan(high, min(start, end)), lessThan(max(start, end), low)))) return true
  }
  return false
}
