import { Ints, Points } from '../lib/arrays'
import { max, min, plusTimes, splat } from '../lib/lanes'
import { blend } from '../lib/point'
import { lane3 } from '../lib/shuffles'

/** The most triangles in a leaf: two batches. */
export const LEAF_TRIANGLES: i32 = 8
/** The slots for vertices in a leaf: three batches. A leaf with fewer repeats one. */
export const LEAF_VERTICES: i32 = 12

/** A bounding sphere, and the box that rejects what a sphere around flat cloth lets through. */
@unmanaged
export class Node {
  /** Centre and radius. */
  sphere: v128
  low: v128
  high: v128
  /** The centre, as a blend of the four vertices in `supports`. */
  weights: v128
  /** The vertices on the minimal sphere, as integers. */
  supports: v128
  /** The index of the second child, or 0 in a leaf. The first child is the next node. */
  second: i32
  firstLeaf: i32
  leafCount: i32
  depth: i32

  get box(): Points {
    return changetype<Points>(changetype<usize>(this) + offsetof<Node>('low'))
  }

  /** Where the sphere's centre is for some positions. */
  centreIn(points: Points): v128 {
    const supports = this.supportList
    const three = blend(points[supports[0]], points[supports[1]], points[supports[2]], this.weights)
    return plusTimes(three, points[supports[3]], lane3(this.weights))
  }

  get supportList(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<Node>('supports'))
  }
}

@unmanaged
export class Leaf {
  node: i32
  firstTriangle: i32
  triangleCount: i32
  /** Each vertex is owned by one of the leaves that hold it, and comes first in that leaf's slots. */
  ownedVertices: i32
}

/** A binary hierarchy in depth-first order, so that a reverse sweep meets children before their parent. */
@unmanaged
export class Tree {
  nodeCount: i32
  leafCount: i32
  /** The depth of the deepest leaf. */
  depth: i32
  nodes: usize
  leaves: usize
  /** LEAF_VERTICES slots for each leaf. */
  vertices: Ints

  node(index: i32): Node {
    return changetype<Node>(this.nodes + index * offsetof<Node>())
  }
  leaf(index: i32): Leaf {
    return changetype<Leaf>(this.leaves + index * offsetof<Leaf>())
  }
  /** Sets `box`, a low and a high corner, around the vertices of a leaf in two sets of positions. */
  fitLeafBox(leaf: i32, first: Points, second: Points, box: Points): void {
    const vertices = this.verticesOf(leaf)
    let low = splat(Infinity)
    let high = splat(-Infinity)
    for (let k = 0; k < LEAF_VERTICES; k++) {
      low = min(low, min(first[vertices[k]], second[vertices[k]]))
      high = max(high, max(first[vertices[k]], second[vertices[k]]))
    }
    box[0] = low
    box[1] = high
  }

  verticesOf(leaf: i32): Ints {
    return this.vertices.from(leaf * LEAF_VERTICES)
  }
}
