// The broad phase between cloths, and within one: two hierarchies are walked together. Two nodes are apart if one axis
// parts their boxes both at the start of the pass and at its end, so moving together brings nothing closer.
import { Ints, Points } from '../lib/arrays'
import { anyTrue, lessThan, min, minus, plus, splat } from '../lib/lanes'
import { CollisionMesh, Contours, Pass } from '../records/collision-mesh'
import { isFlat } from './flatness'
import { findFolds, lieFlat } from './junctions'
import { beginQueues, findNearParts, flushQueues, forward, testNearParts } from './leaf-pairs'
import { viewLeaf } from './leaf-view'
import { collideObstacle } from './obstacle-walk'
import { nodeAt, SweptNode, sweptNode } from './swept-tree'

/** A patch with fewer leaves is not worth a test of its border: their junctions tell as much. */
const MIN_FLAT_LEAVES: i32 = 8
/** Pairs of nodes that are opened in a row. None waits for the last one's result, so the processor overlaps them. */
const CHUNK: i32 = 16
/** The trees are balanced, so they have under 32 levels. At each, a chunk leaves up to three more waiting. */
const MAX_WAITING: i32 = 3 * CHUNK * 32
/** Pairs of leaves that are tested in a row. */
const MAX_LEAVES: i32 = 64
/** What opening two nodes takes from the pass's budget, in pairs. */
const NODE_COST: i32 = 1

/** A stack of the addresses of nodes that meet, two by two, and those that were last taken from it. */
const waiting: Ints = changetype<Ints>(memory.data(8 * MAX_WAITING, 16))
const chunk: Ints = changetype<Ints>(memory.data(8 * CHUNK, 16))
let waitingCount: i32 = 0
/** Leaves that meet, likewise. */
const leaves: Ints = changetype<Ints>(memory.data(8 * MAX_LEAVES, 16))
let leafCount: i32 = 0
/** Of a cloth that meets itself, or else null. */
let contours: Contours | null = null

/** Does a round of a pass between a cloth and another mesh, or itself. */
export function collideMeshes(pass: Pass, one: CollisionMesh, two: CollisionMesh): void {
  beginQueues(pass, one, two)
  if (two.driven) collideObstacle(one)
  else collideCloths(one, two)
  flushQueues()
}

function collideCloths(one: CollisionMesh, two: CollisionMesh): void {
  contours = one === two ? one.contours : null
  if (one !== two) {
    push(sweptNode(one, 0), sweptNode(two, 0))
  } else if (sweptNode(one, 0).changed && !isFlat(one, 0)) {
    const own = contours
    if (own) findFolds(one, own)
    openPatch(one, 0)
  }
  while (waitingCount) openChunk()
  collideLeaves()
}

/** Pairs the parts of a cloth under a node that is not flat. */
function openPatch(mesh: CollisionMesh, index: i32): void {
  const tree = mesh.surface.tree
  const node = sweptNode(mesh, index)
  const isLeaf = node.isLeaf
  push(node.first, isLeaf ? node : node.second)
  while (waitingCount >= CHUNK) openChunk()
  for (let k = 0; k < 2 && !isLeaf; k++) {
    const child = k ? tree.node(index).second : index + 1
    const worthTesting = tree.node(child).leafCount >= MIN_FLAT_LEAVES
    if (sweptNode(mesh, child).changed && !(worthTesting && isFlat(mesh, child))) openPatch(mesh, child)
  }
}

function push(a: SweptNode, b: SweptNode): void {
  waiting[2 * waitingCount] = changetype<i32>(a)
  waiting[2 * waitingCount + 1] = changetype<i32>(b)
  waitingCount++
}

function openChunk(): void {
  const count = min(CHUNK, waitingCount)
  let top = waiting.from(2 * (waitingCount - count))
  for (let i = 0; i < CHUNK / 2; i++) changetype<Points>(chunk)[i] = changetype<Points>(top)[i]
  forward.pass.budget -= NODE_COST * count
  let tests = 0
  for (let i = forward.pass.budget < 0 ? count : 0; i < count; i++) {
    const a = changetype<SweptNode>(chunk[2 * i])
    const b = changetype<SweptNode>(chunk[2 * i + 1])
    if (i32(a.isLeaf) & i32(b.isLeaf)) {
      addLeaves(a, b)
      continue
    }
    top = pushChildren(pushChildren(top, a.first, b), a.second, b)
    tests += 4
  }
  forward.one.body.sphereTests += tests
  waitingCount = i32(changetype<usize>(top) - changetype<usize>(waiting)) >> 3
  if (leafCount > MAX_LEAVES - CHUNK) collideLeaves()
}

/** Whether two nodes meet cannot be predicted, so each pair is written to the stack, and then kept or not. */
function pushChildren(top: Ints, a: SweptNode, parent: SweptNode): Ints {
  const shift = forward.shift
  const reach = splat(forward.reach)
  const startLow = minus(a.startLow, shift)
  const startHigh = minus(a.startHigh, shift)
  const endLow = minus(a.endLow, plus(shift, reach))
  const endHigh = minus(a.endHigh, minus(shift, reach))
  const changed = a.changed
  const first = parent.first
  const second = parent.second
  top[0] = changetype<i32>(a)
  top[1] = changetype<i32>(first)
  top = top.from(2 * ((changed | first.changed) & meets(startLow, startHigh, endLow, endHigh, first)))
  top[0] = changetype<i32>(a)
  top[1] = changetype<i32>(second)
  return top.from(2 * ((changed | second.changed) & meets(startLow, startHigh, endLow, endHigh, second)))
}

function meets(startLow: v128, startHigh: v128, endLow: v128, endHigh: v128, node: SweptNode): i32 {
  const before = v128.and(lessThan(startHigh, node.startLow), lessThan(endHigh, node.endLow))
  const after = v128.and(lessThan(node.startHigh, startLow), lessThan(node.endHigh, endLow))
  return i32(!anyTrue(v128.or(before, after)))
}

function addLeaves(a: SweptNode, b: SweptNode): void {
  leaves[2 * leafCount] = changetype<i32>(a)
  leaves[2 * leafCount + 1] = changetype<i32>(b)
  leafCount++
}

function collideLeaves(): void {
  const own = contours
  for (let i = 0; i < leafCount; i++) {
    const a = nodeAt(leaves, 2 * i)
    const b = nodeAt(leaves, 2 * i + 1)
    if (own && lieFlat(own.junctions, a, b)) continue
    if (findNearParts(viewLeaf(forward.one, a.leaf), viewLeaf(forward.two, b.leaf))) testNearParts(a.width < b.width)
  }
  leafCount = 0
}
