// A dynamic tree of boxes, as in Box2D. A leaf is larger than what it stands for, so most moves change nothing.
import { type Box, boxesOverlap, boxHolds, joinBoxes, newBox, Padding, padBox } from '../math/box.js'
import type { List } from './list.js'

/** The share of its mean width by which a leaf is larger on every side. One that is this often too large shrinks. */
const SLACK: number = 0.5
const MAX_SLACKS: number = 3

class Node {
  readonly box: Box = newBox()
  parent: Node | undefined = undefined
  first: Node | undefined = undefined
  second: Node | undefined = undefined
  /** 0 for a leaf. */
  height: number = 0
  slot: number = -1
}

/** Finite boxes, each known by a slot. */
export class BoxTree {
  /** Nodes that queries have tested. */
  visits: number = 0
  private root: Node | undefined = undefined
  private readonly leaves: (Node | undefined)[] = []
  /** The inner node that the last removal left over, which the next insertion takes. */
  private spare: Node | undefined = undefined
  private readonly scratch: Box = newBox()
  private readonly padding: Padding = new Padding()

  /** Adds a box, or follows its move. */
  place(slot: number, box: Box): void {
    const { padding } = this
    padding.metres = (MAX_SLACKS * SLACK * (box[3] - box[0] + box[4] - box[1] + box[5] - box[2])) / 3
    let leaf = this.leaves[slot]
    if (leaf) {
      if (boxHolds(leaf.box, box) && boxHolds(padBox(this.scratch, box, padding), leaf.box)) return
      this.detach(leaf)
    } else {
      leaf = this.leaves[slot] = new Node()
      leaf.slot = slot
    }
    padding.metres /= MAX_SLACKS
    padBox(leaf.box, box, padding)
    this.attach(leaf)
  }

  remove(slot: number): void {
    const leaf = this.leaves[slot]
    if (!leaf) return
    this.detach(leaf)
    this.leaves[slot] = undefined
  }

  /** Adds to `slots` all that overlap a box, and some that come close to it, in no order. */
  query(box: Box, slots: List<number>): void {
    if (this.root) this.search(this.root, box, slots)
  }

  private search(node: Node, box: Box, slots: List<number>): void {
    this.visits = (this.visits + 1) & 0x3fffffff
    if (!boxesOverlap(node.box, box)) return
    if (!node.first) {
      slots.push(node.slot)
      return
    }
    this.search(node.first, box, slots)
    this.search(node.second as Node, box, slots)
  }

  private attach(leaf: Node): void {
    leaf.parent = undefined
    let sibling = this.root
    if (!sibling) {
      this.root = leaf
      return
    }
    while (sibling.first) sibling = growsLess(sibling.first, sibling.second as Node, leaf.box)
    const parent = this.spare ?? new Node()
    this.spare = undefined
    this.replace(sibling, parent)
    adopt(parent, sibling, leaf)
    this.refit(parent.parent)
  }

  private detach(leaf: Node): void {
    const { parent } = leaf
    if (!parent) {
      this.root = undefined
      return
    }
    this.replace(parent, (parent.first === leaf ? parent.second : parent.first) as Node)
    this.spare = parent
    this.refit(parent.parent)
  }

  private replace(old: Node, node: Node): void {
    const { parent } = old
    node.parent = parent
    if (!parent) this.root = node
    else if (parent.first === old) parent.first = node
    else parent.second = node
  }

  /** Fits the boxes from a node up, and rotates where one child is much higher, as an AVL tree does. */
  private refit(from: Node | undefined): void {
    for (let node = from; node; node = node.parent) {
      const high = higherChild(node)
      const low = otherChild(node, high)
      if (high.height <= low.height + 1) {
        adopt(node, high, low)
        continue
      }
      const highest = higherChild(high)
      adopt(high, low, otherChild(high, highest))
      adopt(node, highest, high)
    }
  }
}

function adopt(parent: Node, first: Node, second: Node): void {
  parent.first = first
  parent.second = second
  first.parent = second.parent = parent
  parent.height = 1 + Math.max(first.height, second.height)
  joinBoxes(parent.box, first.box, second.box)
}

function higherChild({ first, second }: Node): Node {
  return ((first as Node).height >= (second as Node).height ? first : second) as Node
}

function otherChild({ first, second }: Node, child: Node): Node {
  return (first === child ? second : first) as Node
}

/** The node whose edges a box lengthens less; of two that hold it, the smaller. */
function growsLess(a: Node, b: Node, box: Box): Node {
  let growth = 0
  let width = 0
  for (let low = 0, high = 3; low < 3; low++, high++) {
    growth += Math.max(a.box[low] - box[low], 0) + Math.max(box[high] - a.box[high], 0)
    growth -= Math.max(b.box[low] - box[low], 0) + Math.max(box[high] - b.box[high], 0)
    width += a.box[high] - a.box[low] - (b.box[high] - b.box[low])
  }
  return growth < 0 || (growth === 0 && width < 0) ? a : b
}
