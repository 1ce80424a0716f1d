// Lays out the hierarchy from the top down. Its shape never changes; refit.ts fits its spheres.
import { Floats, Ints, Points } from '../lib/arrays'
import { max, min, plus } from '../lib/lanes'
import { allocate, KEPT, newFloats, newInts, newPoints, newRecord, SCRATCH } from '../lib/memory'
import { Surface } from '../records/surface'
import { LEAF_TRIANGLES, LEAF_VERTICES, Leaf, Node, Tree } from '../records/tree'
import { splitAt } from './split'

/** The distinct vertices of the triangles that may become a leaf. */
const distinct: Ints = changetype<Ints>(memory.data(12 * LEAF_TRIANGLES, 16))

/** Sets the surface's tree, and its triangles in the order of the leaves. Returns which of `unsorted` each one is. */
export function buildTree(surface: Surface, unsorted: Ints): Ints {
  const count = surface.triangleCount
  const builder = newRecord<Builder>(SCRATCH)
  builder.triangles = unsorted
  builder.order = newInts(count, SCRATCH)
  builder.centres = newPoints(count, SCRATCH)
  builder.keys = newFloats(count, SCRATCH)
  builder.owned = newInts(surface.particleCount, SCRATCH)
  for (let t = 0; t < count; t++) {
    builder.order[t] = t
    builder.centres[t] = boxCentre(surface.rest, unsorted.from(3 * t))
  }

  // Every leaf but the last holds at least half of what it can.
  const maxLeaves = count / (LEAF_TRIANGLES / 2) + 1
  const tree = newRecord<Tree>(KEPT)
  tree.nodes = allocate(2 * maxLeaves * offsetof<Node>(), KEPT)
  tree.leaves = allocate(maxLeaves * offsetof<Leaf>(), KEPT)
  tree.vertices = newInts(maxLeaves * LEAF_VERTICES, KEPT)
  surface.tree = builder.tree = tree
  builder.grow(0, count, 0)

  surface.triangles = newInts(3 * (count + 4), KEPT)
  for (let corner = 0; corner < 3 * (count + 4); corner++) {
    surface.triangles[corner] = corner < 3 * count ? builder.cornerOf(corner) : surface.particleCount
  }
  return builder.order
}

/** Twice the middle of a triangle's box. The two halves of a grid's cell share it, and so stay in one leaf. */
function boxCentre(points: Points, corners: Ints): v128 {
  const a = points[corners[0]]
  const b = points[corners[1]]
  const c = points[corners[2]]
  return plus(min(a, min(b, c)), max(a, max(b, c)))
}

@unmanaged
class Builder {
  tree: Tree
  triangles: Ints
  order: Ints
  centres: Points
  keys: Floats
  /** 1 for each vertex that a leaf owns. */
  owned: Ints

  grow(from: i32, to: i32, depth: i32): void {
    const tree = this.tree
    const node = tree.node(tree.nodeCount++)
    node.firstLeaf = tree.leafCount
    node.depth = depth
    tree.depth = max(tree.depth, depth)
    const vertexCount = to - from <= LEAF_TRIANGLES ? this.listVertices(from, to) : 0
    if (vertexCount > 0 && vertexCount <= LEAF_VERTICES) {
      this.addLeaf(from, to, vertexCount)
    } else {
      // Splitting at a multiple of the leaf's size fills the leaves.
      const unit = vertexCount > 0 ? LEAF_TRIANGLES / 2 : LEAF_TRIANGLES
      const middle = from + unit * ((to - from + 2 * unit - 1) / (2 * unit))
      splitAt(this.order, this.centres, this.keys, from, middle, to)
      this.grow(from, middle, depth + 1)
      node.second = tree.nodeCount
      this.grow(middle, to, depth + 1)
    }
    node.leafCount = tree.leafCount - node.firstLeaf
  }

  cornerOf(sortedCorner: u32): i32 {
    return this.triangles[3 * this.order[sortedCorner / 3] + (sortedCorner % 3)]
  }

  private listVertices(from: i32, to: i32): i32 {
    let count = 0
    for (let corner = 3 * from; corner < 3 * to; corner++) {
      let at = 0
      distinct[count] = this.cornerOf(corner)
      while (distinct[at] !== distinct[count]) at++
      if (at === count) count++
    }
    return count
  }

  private addLeaf(from: i32, to: i32, vertexCount: i32): void {
    const tree = this.tree
    const slots = tree.verticesOf(tree.leafCount)
    const leaf = tree.leaf(tree.leafCount++)
    leaf.node = tree.nodeCount - 1
    leaf.firstTriangle = from
    leaf.triangleCount = to - from
    for (let i = 0, back = vertexCount; i < LEAF_VERTICES; i++) {
      if (i >= vertexCount) slots[i] = distinct[0]
      else if (this.owned[distinct[i]]) slots[--back] = distinct[i]
      else slots[leaf.ownedVertices++] = distinct[i]
    }
    for (let i = 0; i < vertexCount; i++) this.owned[distinct[i]] = 1
  }
}
