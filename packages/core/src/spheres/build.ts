// Lays out the hierarchy from the top down. Its shape never changes; the kernels fit its spheres.
import { LEAF_TRIANGLES, LEAF_VERTICES, LeafRecord, NodeRecord, TreeRecord } from '../generated/records.js'
import type { Coordinates } from '../math/points.js'
import type { Arena } from '../wasm/arena.js'
import { splitAt } from './split.js'

export interface Hierarchy {
  tree: TreeRecord
  /** The depth of the deepest leaf. */
  depth: number
  /** The triangles in the order of the leaves. */
  order: Int32Array
}

/** Metres. Keeps a centre that should be exactly zero from being rounding noise instead. */
const TIE_BREAK: number = 1e-3

interface Branch {
  second: number
  firstLeaf: number
  leafCount: number
  depth: number
}

export function buildHierarchy(arena: Arena, triangles: Int32Array, points: Coordinates): Hierarchy {
  const order = new Int32Array(triangles.length / 3).map((_, triangle) => triangle)
  const centres = findCentres(triangles, points)
  const keys = new Float64Array(order.length)
  const branches: Branch[] = []
  const leafStarts: number[] = []
  const leafVertices: number[][] = []

  const grow = (from: number, to: number, depth: number): void => {
    const branch = { second: 0, firstLeaf: leafStarts.length, leafCount: 1, depth }
    branches.push(branch)
    const vertices = to - from <= LEAF_TRIANGLES && verticesOf(triangles, order, from, to)
    if (vertices && vertices.length <= LEAF_VERTICES) {
      leafStarts.push(from)
      leafVertices.push(vertices)
      return
    }
    // Splitting at a multiple of the leaf's size fills every leaf but the last.
    const unit = vertices ? LEAF_TRIANGLES / 2 : LEAF_TRIANGLES
    const middle = from + unit * Math.ceil((to - from) / (2 * unit))
    splitAt(order, centres, keys, from, middle, to)
    grow(from, middle, depth + 1)
    branch.second = branches.length
    grow(middle, to, depth + 1)
    branch.leafCount = leafStarts.length - branch.firstLeaf
  }
  grow(0, order.length, 0)
  leafStarts.push(order.length)

  const tree = arena.record(TreeRecord)
  writeNodes(arena, tree, branches)
  writeLeaves(arena, tree, branches, leafStarts, leafVertices, points.length / 3)
  return { tree, order, depth: branches.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) }
}

/** The middle of each triangle's box. The two halves of a grid's cell share it, and so stay in one leaf. */
function findCentres(triangles: Int32Array, points: Coordinates): Float64Array {
  const centres = new Float64Array(triangles.length)
  for (let at = 0; at < triangles.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = points[3 * triangles[at] + axis]
      const b = points[3 * triangles[at + 1] + axis]
      const c = points[3 * triangles[at + 2] + axis]
      // Rounded and relative, so that ties break alike wherever the mesh lies.
      centres[at + axis] = Math.fround((Math.min(a, b, c) + Math.max(a, b, c)) / 2 - points[axis] + TIE_BREAK)
    }
  }
  return centres
}

function verticesOf(triangles: Int32Array, order: Int32Array, from: number, to: number): number[] {
  const vertices: number[] = []
  for (let i = from; i < to; i++) {
    for (let k = 3 * order[i]; k < 3 * order[i] + 3; k++)
      if (!vertices.includes(triangles[k])) vertices.push(triangles[k])
  }
  return vertices
}

function writeNodes(arena: Arena, tree: TreeRecord, branches: Branch[]): void {
  const node = arena.record(NodeRecord, branches.length)
  tree.nodes = node.at
  tree.nodeCount = branches.length
  for (const { second, firstLeaf, leafCount, depth } of branches) {
    node.second = second
    node.firstLeaf = firstLeaf
    node.leafCount = leafCount
    node.depth = depth
    node.at += NodeRecord.bytes
  }
}

function writeLeaves(
  arena: Arena,
  tree: TreeRecord,
  branches: Branch[],
  starts: number[],
  lists: number[][],
  pointCount: number,
): void {
  const leaf = arena.record(LeafRecord, lists.length)
  const slots = new Int32Array(lists.length * LEAF_VERTICES)
  const owned = new Uint8Array(pointCount)
  tree.leaves = leaf.at
  branches.forEach(({ second, firstLeaf: index }, node) => {
    if (second) return
    const vertices = lists[index]
    let front = index * LEAF_VERTICES
    let back = front + vertices.length
    for (const vertex of vertices) {
      slots[owned[vertex] ? --back : front++] = vertex
      owned[vertex] = 1
    }
    slots.fill(vertices[0], index * LEAF_VERTICES + vertices.length, (index + 1) * LEAF_VERTICES)
    leaf.node = node
    leaf.firstTriangle = starts[index]
    leaf.triangleCount = starts[index + 1] - starts[index]
    leaf.ownedVertices = front - index * LEAF_VERTICES
    leaf.at += LeafRecord.bytes
  })
  tree.vertices = arena.ints(slots)
}
