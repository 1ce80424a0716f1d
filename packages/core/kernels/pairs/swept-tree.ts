// A cloth's hierarchy as a pass sees it. Each node has a box around its starts and one around its ends, and knows
// which ways it faces. Each leaf keeps count of how far it has moved.
import { Ints, Points } from '../lib/arrays'
import { max, min, minus, splat } from '../lib/lanes'
import { allocate, KEPT } from '../lib/memory'
import { length } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { faceLeaf } from './facing'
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
  /** The ways that all of its triangles face, in cloth that meets itself: see facing.ts. */
  facing: v128
  /** Of a leaf: the same for the fans of its junctions that are folded, and whether a fan or its border is folded itself. */
  fans: v128
  creased: i32
  /** Its children. Those of a leaf are itself and a node that meets nothing, so that a walk needs no special case. */
  first: SweptNode
  second: SweptNode
  /** MOVED, if a path under it has changed since the last round. */
  changed: i32
  /** Its index among the leaves, if it is one. */
  leaf: i32

  get isLeaf(): bool {
    return this.first === this
  }

  /** The longest side of its box. */
  get width(): f32 {
    return maxLane(minus(this.endHigh, this.endLow))
  }
}

const NODE_BYTES: i32 = 128

@unmanaged
export class SweptLeaf {
  /** Metres: the sum, over all rounds, of the longest path of its particles. */
  travel: f64
  /** MOVED and RELISTED, if they were set for any of its particles in this pass. */
  flags: i32
  vertexCount: i32
}

export function sweptLeaf(mesh: CollisionMesh, leaf: i32): SweptLeaf {
  return changetype<SweptLeaf>(mesh.sweptLeaves + leaf * offsetof<SweptLeaf>())
}

export function sweptNode(mesh: CollisionMesh, index: i32): SweptNode {
  return changetype<SweptNode>(mesh.sweptNodes + index * NODE_BYTES)
}

/** An entry in a list of nodes' addresses. */
export function nodeAt(list: Ints, index: i32): SweptNode {
  return changetype<SweptNode>(list[index])
}

/** The node after the last, whose boxes are empty. */
function emptyNode(mesh: CollisionMesh): SweptNode {
  return sweptNode(mesh, mesh.surface.tree.nodeCount)
}

export function buildSweptTree(mesh: CollisionMesh): void {
  const tree = mesh.surface.tree
  mesh.sweptLeaves = allocate(tree.leafCount * offsetof<SweptLeaf>(), KEPT)
  mesh.sweptNodes = allocate((tree.nodeCount + 1) * NODE_BYTES, KEPT)
  const empty = emptyNode(mesh)
  empty.startLow = empty.endLow = splat(Infinity)
  empty.startHigh = empty.endHigh = splat(-Infinity)
  for (let index = 0; index < tree.nodeCount; index++) {
    const node = tree.node(index)
    const swept = sweptNode(mesh, index)
    swept.first = node.second ? sweptNode(mesh, index + 1) : swept
    swept.second = node.second ? sweptNode(mesh, node.second) : empty
    swept.leaf = node.firstLeaf
    sweptLeaf(mesh, node.firstLeaf).vertexCount = mesh.leafMesh(node.firstLeaf).vertexCount
  }
}

/** Follows the particles that `mesh.moved` marks. `first` is true in the first round of a pass. */
export function fitSweptTree(mesh: CollisionMesh, first: bool): void {
  for (let index = mesh.surface.tree.nodeCount - 1; index >= 0; index--) {
    const node = sweptNode(mesh, index)
    if (node.isLeaf) followLeaf(mesh, node, first)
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
  node.facing = v128.and(a.facing, b.facing)
  node.startLow = min(a.startLow, b.startLow)
  node.startHigh = max(a.startHigh, b.startHigh)
  node.endLow = min(a.endLow, b.endLow)
  node.endHigh = max(a.endHigh, b.endHigh)
}

function followLeaf(mesh: CollisionMesh, node: SweptNode, first: bool): void {
  const leaf = sweptLeaf(mesh, node.leaf)
  const vertices = mesh.surface.tree.verticesOf(node.leaf)
  const flags = flagsOf(mesh.moved, vertices)
  // A leaf that moved in the last pass starts this one somewhere else, even if it has now stopped.
  const outdated = flags !== 0 || (first && leaf.flags !== 0)
  node.changed = flags & MOVED
  leaf.flags = first ? flags : leaf.flags | flags
  node.fans = i32x4.splat(-1)
  node.creased = 0
  if (!outdated) return
  const contours = mesh.contours
  if (contours && node.changed) node.facing = faceLeaf(mesh, node.leaf, contours.cells)
  dropView(mesh, node.leaf)
  leaf.travel += fitLeaf(node, vertices, leaf.vertexCount, mesh.starts, mesh.ends)
}

function flagsOf(moved: Ints, vertices: Ints): i32 {
  return flagsOfFour(moved, vertices) | flagsOfFour(moved, vertices.from(4)) | flagsOfFour(moved, vertices.from(8))
}
function flagsOfFour(moved: Ints, four: Ints): i32 {
  return moved[four[0]] | moved[four[1]] | moved[four[2]] | moved[four[3]]
}

/** Returns the length of its longest path, or a little more. */
function fitLeaf(node: SweptNode, vertices: Ints, count: i32, starts: Points, ends: Points): f32 {
  let startLow = splat(Infinity)
  let startHigh = splat(-Infinity)
  let endLow = startLow
  let endHigh = startHigh
  let move = splat(0)
  for (let slot = 0; slot < count; slot++) {
    const start = starts[vertices[slot]]
    const end = ends[vertices[slot]]
    startLow = min(startLow, start)
    startHigh = max(startHigh, start)
    endLow = min(endLow, end)
    endHigh = max(endHigh, end)
    move = max(move, f32x4.abs(minus(end, start)))
  }
  node.startLow = startLow
  node.startHigh = startHigh
  node.endLow = endLow
  node.endHigh = endHigh
  return length(move)
}
