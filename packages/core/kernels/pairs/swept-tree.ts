// A cloth's hierarchy as a pass sees it. Each node has a box around its starts and one around its ends, and each leaf
// keeps count of how far it has moved.
import { Ints, Points } from '../lib/arrays'
import { max, min, minus, plus, splat } from '../lib/lanes'
import { allocate, KEPT } from '../lib/memory'
import { length, midpoint } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { ZERO_DISTANCE } from '../records/tolerances'
import { LEAF_VERTICES } from '../records/tree'
import { dropView } from './leaf-view'

// The bits of `CollisionMesh.moved`.
export const MOVED: i32 = 1
export const RELISTED: i32 = 2

@unmanaged
export class SweptNode {
  startLow: v128
  startHigh: v128
  endLow: v128
  endHigh: v128
  /** Its children. Those of a leaf are itself and a node that meets nothing, so that a walk needs no special case. */
  first: SweptNode
  second: SweptNode
  /** MOVED, if a path under it has changed since the last round. */
  changed: i32
  /** Null in any other node. */
  leaf: SweptLeaf

  /** The longest side of its box. */
  get width(): f32 {
    return maxLane(minus(this.endHigh, this.endLow))
  }
}

/** A leaf's move is that of a centre, and what is left over for each vertex. Where each vertex was follows in memory. */
@unmanaged
export class SweptLeaf {
  /** At the start of this pass, and at its end. */
  startCentre: v128
  centre: v128
  /** Metres: the sum, over all rounds, of the most that was left over. */
  travel: f64
  /** This pass's share of that. */
  lastTravel: f32
  index: i32
  /** MOVED and RELISTED, if they were set for any of its particles in this pass. */
  flags: i32

  get places(): Points {
    return changetype<Points>(changetype<usize>(this) + PLACES_AT)
  }
}

const PLACES_AT: i32 = 64
const LEAF_BYTES: i32 = PLACES_AT + 16 * LEAF_VERTICES

export function sweptNode(mesh: CollisionMesh, index: i32): SweptNode {
  return changetype<SweptNode>(mesh.sweptNodes + index * offsetof<SweptNode>())
}

/** The node after the last, whose boxes are empty. */
function emptyNode(mesh: CollisionMesh): SweptNode {
  return sweptNode(mesh, mesh.surface.tree.nodeCount)
}

export function buildSweptTree(mesh: CollisionMesh): void {
  const tree = mesh.surface.tree
  const leaves = allocate(tree.leafCount * LEAF_BYTES, KEPT)
  mesh.sweptNodes = allocate((tree.nodeCount + 1) * offsetof<SweptNode>(), KEPT)
  const empty = emptyNode(mesh)
  empty.startLow = empty.endLow = splat(Infinity)
  empty.startHigh = empty.endHigh = splat(-Infinity)
  for (let index = 0; index < tree.nodeCount; index++) {
    const node = tree.node(index)
    const swept = sweptNode(mesh, index)
    swept.first = node.second ? sweptNode(mesh, index + 1) : swept
    swept.second = node.second ? sweptNode(mesh, node.second) : empty
    if (node.second) continue
    swept.leaf = changetype<SweptLeaf>(leaves + node.firstLeaf * LEAF_BYTES)
    swept.leaf.index = node.firstLeaf
  }
}

/** Follows the particles that `mesh.moved` marks. `first` is true in the first round of a pass. */
export function fitSweptTree(mesh: CollisionMesh, first: bool): void {
  for (let index = mesh.surface.tree.nodeCount - 1; index >= 0; index--) {
    const node = sweptNode(mesh, index)
    if (node.first === node) followLeaf(mesh, node, first)
    else joinChildren(node, first)
  }
  const root = sweptNode(mesh, 0)
  mesh.sweeps[0] = min(root.startLow, root.endLow)
  mesh.sweeps[1] = max(root.startHigh, root.endHigh)
}

function joinChildren(node: SweptNode, first: bool): void {
  const a = node.first
  const b = node.second
  node.changed = a.changed | b.changed
  if (!(first || node.changed)) return
  node.startLow = min(a.startLow, b.startLow)
  node.startHigh = max(a.startHigh, b.startHigh)
  node.endLow = min(a.endLow, b.endLow)
  node.endHigh = max(a.endHigh, b.endHigh)
}

function followLeaf(mesh: CollisionMesh, node: SweptNode, first: bool): void {
  const leaf = node.leaf
  const vertices = mesh.surface.tree.verticesOf(leaf.index)
  const flags = flagsOf(mesh.moved, vertices)
  // A leaf that moved in the last pass starts this one somewhere else, even if it has now stopped.
  const outdated = flags !== 0 || (first && leaf.flags !== 0)
  node.changed = flags & MOVED
  if (first) {
    leaf.startCentre = leaf.centre
    leaf.lastTravel = 0
    leaf.flags = 0
  }
  leaf.flags |= flags
  if (!outdated) return
  dropView(mesh, leaf.index)
  fitLeaf(node, vertices, mesh.starts, mesh.ends)
}

function flagsOf(moved: Ints, vertices: Ints): i32 {
  return flagsOfFour(moved, vertices) | flagsOfFour(moved, vertices.from(4)) | flagsOfFour(moved, vertices.from(8))
}
function flagsOfFour(moved: Ints, four: Ints): i32 {
  return moved[four[0]] | moved[four[1]] | moved[four[2]] | moved[four[3]]
}

function fitLeaf(node: SweptNode, vertices: Ints, starts: Points, ends: Points): void {
  const leaf = node.leaf
  const places = leaf.places
  let startLow = splat(Infinity)
  let startHigh = splat(-Infinity)
  let endLow = startLow
  let endHigh = startHigh
  let moveLow = startLow
  let moveHigh = startHigh
  for (let slot = 0; slot < LEAF_VERTICES; slot++) {
    const start = starts[vertices[slot]]
    const end = ends[vertices[slot]]
    const move = minus(end, places[slot])
    places[slot] = end
    startLow = min(startLow, start)
    startHigh = max(startHigh, start)
    endLow = min(endLow, end)
    endHigh = max(endHigh, end)
    moveLow = min(moveLow, move)
    moveHigh = max(moveHigh, move)
  }
  node.startLow = startLow
  node.startHigh = startHigh
  node.endLow = endLow
  node.endHigh = endHigh
  // The rounding of the centre is left over too.
  const leftOver = length(minus(moveHigh, moveLow)) / 2 + ZERO_DISTANCE
  leaf.centre = plus(leaf.centre, midpoint(moveLow, moveHigh))
  leaf.travel += leftOver
  leaf.lastTravel += leftOver
}
