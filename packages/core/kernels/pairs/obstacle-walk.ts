import { Points } from '../lib/arrays'
import { anyTrue, lessThan, max, min, minus, plus, splat } from '../lib/lanes'
import { along, midpoint, scaled } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { CLUSTER_LEAVES } from '../obstacles/build'
import { openNode } from '../obstacles/open'
import { CollisionMesh, FIRST_IMPULSES, TANGLES } from '../records/collision-mesh'
import { clearanceOf } from './clearances'
import { discExtents, MAX_DISC_LEAVES } from './discs'
import {
  backward,
  findNearFaces,
  findNearParts,
  forward,
  measureInto,
  ones,
  testNearParts,
  testVertices,
} from './leaf-pairs'
import { LeafView, viewLeaf } from './leaf-view'
import { FACE } from './prisms'
import { EndSlabs, Slabs } from './slabs'
import { SweptNode, sweptLeaf, sweptNode } from './swept-tree'

/** A node that is narrower than this share of a leaf is worth a test against each of its triangles. */
const SMALL_SHARE: f32 = 0.6

/**
 * An obstacle's boxes hold its whole step. Where all vertices share a move, each box holds a smaller one that makes that
 * move, and cloth which goes along with it stays clear of that.
 */
@unmanaged
class Sweep {
  /** By how much each side of the smaller box lies farther in. */
  inset: v128
  /** Take it to where it is as the pass starts and ends, in the cloth's frame. */
  start: v128
  end: v128
  /** A box of the obstacle has to overlap this one to come near the leaf. */
  low: v128
  high: v128
  /** Whether `prismSlabs` are set. */
  hasPrisms: bool
}
const sweep: Sweep = changetype<Sweep>(memory.data(offsetof<Sweep>(), 16))

/** The leaf's bounds and prisms, as the middle of such a box sees them. */
const boundSlabs: EndSlabs = changetype<EndSlabs>(memory.data(offsetof<EndSlabs>(), 16))
const prismSlabs: EndSlabs = changetype<EndSlabs>(memory.data(8 * i32(offsetof<EndSlabs>()), 16))

export function collideObstacle(cloth: CollisionMesh, obstacle: CollisionMesh): void {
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
  const reach = splat(forward.reach)
  const view = viewLeaf(forward.one, node.leaf)
  const boxes = obstacle.sweeps
  const small: f32 = forward.pass.mode === TANGLES ? 0 : SMALL_SHARE * node.width
  let clusterEnd = root
  let tests = 0
  for (let index = root, end = root + 2 * tree.node(root).leafCount - 1; index < end; tests++) {
    if (index === clusterEnd) follow(node, view, splat(0), reach)
    const box = boxes.from(2 * index)
    const leafCount = tree.node(index).leafCount
    const after = index + 2 * leafCount - 1
    if (!overlaps(sweep.low, sweep.high, box) || (leafCount <= MAX_DISC_LEAVES && classify(boundSlabs, index))) {
      index = after
      continue
    }
    const isSmall = leafCount <= MAX_DISC_LEAVES && widthOf(box) < small
    const facesNear = !isSmall || hasFaceNear(view, index)
    if (forward.pass.budget < 0 || !(facesNear || hasVertexNear(view, box, reach))) {
      index = after
      continue
    }
    openNode(obstacle, index)
    if (obstacle.moving && index >= clusterEnd && leafCount <= CLUSTER_LEAVES) {
      clusterEnd = after
      follow(node, view, obstacle.poser.commonMoves[obstacle.poser.upperOf[index]], reach)
    }
    if (leafCount === 1) meetLeaf(node, view, index, facesNear, isSmall)
    index++
  }
  forward.one.body.sphereTests += tests
  forward.pass.budget -= tests
}

function meetLeaf(node: SweptNode, view: LeafView, index: i32, facesNear: bool, isSmall: bool): void {
  const obstacle = forward.two
  const box = obstacle.sweeps.from(2 * index)
  const other = viewLeaf(obstacle, obstacle.surface.tree.node(index).firstLeaf)
  if (!facesNear) {
    testVertices(view, other)
    return
  }
  const verticesNear = !isSmall || hasVertexNear(view, box, splat(forward.reach))
  if (!(verticesNear ? findNearParts(view, other) : findNearFaces(view, other))) return
  if (isSmall) ones.dropClearFaces(backward, other)
  testNearParts(node.width < widthOf(box))
}

/** Takes the move that all vertices of the nodes to come make at the least. */
function follow(node: SweptNode, view: LeafView, move: v128, reach: v128): void {
  const obstacle = forward.two
  sweep.inset = scaled(f32x4.abs(move), 0.5)
  sweep.start = along(forward.shift, move, obstacle.startTime - 0.5)
  sweep.end = along(forward.shift, move, obstacle.endTime - 0.5)
  sweep.low = plus(min(minus(node.startLow, sweep.start), minus(node.endLow, plus(sweep.end, reach))), sweep.inset)
  sweep.high = minus(max(minus(node.startHigh, sweep.start), minus(node.endHigh, minus(sweep.end, reach))), sweep.inset)
  sweep.hasPrisms = false
  seeFromObstacle(boundSlabs, view.bounds, reach)
}

function seeFromObstacle(seen: EndSlabs, slabs: Slabs, reach: v128): void {
  seen.set(slabs, f32x4.neg(sweep.end), minus(sweep.end, sweep.start), splat(0), reach)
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
  if (!sweep.hasPrisms) {
    const prisms = view.prismsOf(view.shape.triangles)
    for (let k = 0; k < 8; k++) seeFromObstacle(prismSlabs.at(k), prisms.slabs(0).at(k), splat(forward.edgeReach))
    sweep.hasPrisms = true
  }
  for (let batch = 0; batch < 2; batch++) {
    const slabs = prismSlabs.at(4 * batch)
    const face = classify(slabs.at(FACE), index)
    let near = (view.shape.triangles >> (4 * batch)) & 15 & ~(face | (face >> 4))
    for (let k = 0; k < 3 && near; k++) near &= ~classify(slabs.at(k), index)
    if (near) return true
  }
  return false
}

/** The slabs that a node of the obstacle stays beyond: by its disc, or else by its box. */
function classify(slabs: EndSlabs, index: i32): i32 {
  const obstacle = forward.two
  const box = obstacle.sweeps.from(2 * index)
  const disc = obstacle.discs.from(2 * index)
  const centre = obstacle.hasDiscs ? disc[0] : midpoint(box[0], box[1])
  const extents = obstacle.hasDiscs
    ? discExtents(disc, slabs)
    : slabs.extentOf(minus(minus(box[1], centre), sweep.inset))
  const level = slabs.levelOf(centre)
  return slabs.classify(minus(level, extents), plus(level, extents))
}

/** Whether the path of a vertex that a leaf owns comes near a box of the obstacle. */
function hasVertexNear(view: LeafView, box: Points, reach: v128): bool {
  const starts = view.mesh.starts
  const ends = view.mesh.ends
  const low = minus(plus(box[0], sweep.inset), reach)
  const high = plus(minus(box[1], sweep.inset), reach)
  for (let slot = 0; slot < view.shape.ownedVertices; slot++) {
    const start = minus(starts[view.vertices[slot]], sweep.start)
    const end = minus(ends[view.vertices[slot]], sweep.end)
    if (!anyTrue(v128.or(lessThan(high, min(start, end)), lessThan(max(start, end), low)))) return true
  }
  return false
}
