// The broad phase between a cloth and an obstacle. Each leaf of the cloth that has used up its clearance walks down the
// obstacle's tree, by its box and then by its slabs.
import { Points } from '../lib/arrays'
import { anyTrue, dot3, lessThan, max, min, minus, plus, splat } from '../lib/lanes'
import { midpoint } from '../lib/point'
import { lane0, lane1, lane2, maxLane } from '../lib/shuffles'
import { openNode } from '../obstacles/open'
import { CollisionMesh, FIRST_IMPULSES } from '../records/collision-mesh'
import { Clearance, clearanceOf, isClear, MAX_SKIN, skinFor } from './clearances'
import { discExtents, MAX_DISC_LEAVES } from './discs'
import { forward, measureInto, testLeaves } from './leaf-pairs'
import { LeafView, viewLeaf } from './leaf-view'
import { Slabs } from './slabs'
import { SweptLeaf, SweptNode, sweptNode } from './swept-tree'

/** Stands for an obstacle, which either stands still or has no clearance. */
const still: SweptLeaf = changetype<SweptLeaf>(memory.data(offsetof<SweptLeaf>(), 16))
const unused: Clearance = changetype<Clearance>(memory.data(offsetof<Clearance>(), 16))

export function collideObstacle(cloth: CollisionMesh): void {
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
    measureInto(clearance, leaf, still, skinFor(leaf, still, cloth.body.cell))
  }

  const tree = obstacle.surface.tree
  const reach = splat(forward.reach + forward.skin)
  const low = lowOf(node, reach)
  const high = highOf(node, reach)
  const view = viewLeaf(cloth, leaf.index, null)
  let tests = 0
  for (let index = root, end = root + 2 * tree.node(root).leafCount - 1; index < end && pass.budget >= 0; tests++) {
    const other = tree.node(index)
    const box = obstacle.sweeps.from(2 * index)
    if (!overlaps(low, high, box) || (other.leafCount <= MAX_DISC_LEAVES && isBeyond(view.bounds, index, reach))) {
      index += 2 * other.leafCount - 1
      continue
    }
    openNode(obstacle, index++)
    if (other.second) continue
    const narrower = node.width < maxLane(minus(box[1], box[0]))
    testLeaves(view, viewLeaf(obstacle, other.firstLeaf, view), narrower, narrower || hasVertexNear(view, box, reach))
  }
  cloth.body.sphereTests += tests
  pass.budget -= tests >> 1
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

/** Whether a node of the obstacle lies beyond one of a leaf's slabs, by its disc or else by its box. */
function isBeyond(bounds: Slabs, index: i32, reach: v128): bool {
  const obstacle = forward.two
  const box = obstacle.sweeps.from(2 * index)
  if (obstacle.hasDiscs) {
    const disc = obstacle.discs.from(2 * index)
    return bounds.excludes(plus(disc[0], forward.shift), discExtents(disc, bounds), reach)
  }
  const centre = midpoint(box[0], box[1])
  const half = minus(box[1], centre)
  const extents = dot3(
    f32x4.abs(bounds.x),
    f32x4.abs(bounds.y),
    f32x4.abs(bounds.z),
    lane0(half),
    lane1(half),
    lane2(half),
  )
  return bounds.excludes(plus(centre, forward.shift), extents, reach)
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
