// The broad phase between a cloth and an obstacle. Each leaf of the cloth that has used up its clearance walks down the
// obstacle's tree, by its box, then by its bounds, and among much smaller nodes by its prisms.
import { Points } from '../lib/arrays'
import { overlapsBox } from '../lib/geometry'
import { max, min, minus, plus, splat } from '../lib/lanes'
import { maxLane } from '../lib/shuffles'
import { CLUSTER_LEAVES } from '../obstacles/build'
import { openNode } from '../obstacles/open'
import { CollisionMesh, FIRST_IMPULSES, TANGLES } from '../records/collision-mesh'
import { clearanceOf } from './clearances'
import { MAX_DISC_LEAVES } from './discs'
import { findNearParts, forward, measureInto, testNearParts, testSmallLeaf, testVertices } from './leaf-pairs'
import { viewLeaf } from './leaf-view'
import { probe } from './probe'
import { SweptNode, sweptLeaf, sweptNode } from './swept-tree'

/** A node that is narrower than this share of a leaf is worth a test against each of its triangles. */
const SMALL_SHARE: f32 = 0.6

export function collideObstacle(cloth: CollisionMesh): void {
  descend(sweptNode(cloth, 0), 0)
}

/** Goes down the cloth, and down the obstacle for as long as only one child of `index` is near. */
function descend(node: SweptNode, index: i32): void {
  const obstacle = forward.two
  // An obstacle changes as a whole, and only between passes.
  if (!(node.changed || (obstacle.moving && forward.pass.mode === FIRST_IMPULSES)) || forward.pass.budget < 0) return
  if (node.isLeaf) {
    collideLeaf(node, index)
    return
  }
  const reach = splat(forward.reach)
  const low = minus(min(node.startLow, node.endLow), plus(forward.shift, reach))
  const high = minus(max(node.startHigh, node.endHigh), minus(forward.shift, reach))
  forward.one.body.sphereTests++
  if (!overlapsBox(low, high, obstacle.sweeps.from(2 * index))) return
  for (
    let second = obstacle.surface.tree.node(index).second;
    second;
    second = obstacle.surface.tree.node(index).second
  ) {
    openNode(obstacle, index)
    forward.one.body.sphereTests += 2
    const nearFirst = overlapsBox(low, high, obstacle.sweeps.from(2 * index + 2))
    const nearSecond = overlapsBox(low, high, obstacle.sweeps.from(2 * second))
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
  if (!obstacle.moving) {
    const leaf = sweptLeaf(cloth, node.leaf)
    const clearance = clearanceOf(cloth, node.leaf, obstacle.serial)
    if (forward.pass.mode === FIRST_IMPULSES && clearance.holds(leaf)) return
    measureInto(clearance, leaf)
  }
  walk(node, root)
}

function walk(node: SweptNode, root: i32): void {
  const obstacle = forward.two
  const tree = obstacle.surface.tree
  const boxes = obstacle.sweeps
  const small: f32 = forward.pass.mode === TANGLES ? 0 : SMALL_SHARE * node.width
  let clusterEnd = root
  let tests = 0
  for (let index = root, end = root + 2 * tree.node(root).leafCount - 1; index < end; tests++) {
    if (index === clusterEnd) probe.aim(node, splat(0))
    const box = boxes.from(2 * index)
    const leafCount = tree.node(index).leafCount
    const after = index + 2 * leafCount - 1
    if (!overlapsBox(probe.low, probe.high, box) || (leafCount <= MAX_DISC_LEAVES && !probe.meetsBounds(index))) {
      index = after
      continue
    }
    const isSmall = leafCount <= MAX_DISC_LEAVES && widthOf(box) < small
    const meetsFaces = !isSmall || probe.meetsFaces(index)
    if (forward.pass.budget < 0 || !(meetsFaces || probe.meetsVertices(box))) {
      index = after
      continue
    }
    openNode(obstacle, index)
    if (obstacle.moving && index >= clusterEnd && leafCount <= CLUSTER_LEAVES) {
      clusterEnd = after
      probe.aim(node, obstacle.poser.commonMoves[obstacle.poser.upperOf[index]])
    }
    if (leafCount === 1) {
      const other = viewLeaf(obstacle, tree.node(index).firstLeaf)
      if (!meetsFaces) testVertices(probe.view, other)
      else if (isSmall) testSmallLeaf(probe.view, other, probe.meetsVertices(box))
      else if (findNearParts(probe.view, other)) testNearParts(node.width < widthOf(box))
    }
    index++
  }
  forward.one.body.sphereTests += tests
  forward.pass.budget -= tests
}

function widthOf(box: Points): f32 {
  return maxLane(minus(box[1], box[0]))
}
