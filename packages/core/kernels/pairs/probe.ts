// A leaf of cloth, as the nodes of an obstacle are tested against it. Their boxes hold the obstacle's whole step. Where
// all vertices share a move, each box holds a smaller one that makes that move, and so keeps clear of cloth that goes along.
import { Points } from '../lib/arrays'
import { overlapsBox } from '../lib/geometry'
import { max, min, minus, plus, splat } from '../lib/lanes'
import { along, midpoint, scaled } from '../lib/point'
import { discExtents } from './discs'
import { forward } from './leaf-pairs'
import { LeafView, viewLeaf } from './leaf-view'
import { FACE } from './prisms'
import { EndSlabs, Slabs } from './slabs'
import { SweptNode } from './swept-tree'

/** The leaf's bounds and prisms, as the middle of such a box sees them. */
const boundSlabs: EndSlabs = changetype<EndSlabs>(memory.data(offsetof<EndSlabs>(), 16))
const prismSlabs: EndSlabs = changetype<EndSlabs>(memory.data(8 * i32(offsetof<EndSlabs>()), 16))

/** It is for the meshes of the `forward` queue. */
@unmanaged
class Probe {
  /** By how much each side of the smaller box lies farther in. */
  inset: v128
  /** Take that box to where it is as the pass starts and as it ends, in the cloth's frame. */
  start: v128
  end: v128
  /** A node's box has to overlap this one to come near the leaf. */
  low: v128
  high: v128
  view: LeafView
  /** Whether `prismSlabs` are set. */
  hasPrisms: bool

  /** `move` is what all vertices of the nodes to come share. */
  aim(leaf: SweptNode, move: v128): void {
    const reach = splat(forward.reach)
    this.view = viewLeaf(forward.one, leaf.leaf)
    this.inset = scaled(f32x4.abs(move), 0.5)
    this.start = along(forward.shift, move, forward.two.startTime - 0.5)
    this.end = along(forward.shift, move, forward.two.endTime - 0.5)
    this.low = plus(min(minus(leaf.startLow, this.start), minus(leaf.endLow, plus(this.end, reach))), this.inset)
    this.high = minus(max(minus(leaf.startHigh, this.start), minus(leaf.endHigh, minus(this.end, reach))), this.inset)
    this.hasPrisms = false
    this.see(boundSlabs, this.view.bounds, reach)
  }

  /** Whether a small node comes near the leaf's bounds. */
  meetsBounds(index: i32): bool {
    return this.classify(boundSlabs, index) === 0
  }

  /** Whether a small node comes near the prism of any of the leaf's triangles. */
  meetsFaces(index: i32): bool {
    const triangles = this.view.shape.triangles
    if (!this.hasPrisms) {
      const slabs = this.view.prismsOf(triangles).slabs(0)
      for (let k = 0; k < 8; k++) this.see(prismSlabs.at(k), slabs.at(k), splat(forward.edgeReach))
      this.hasPrisms = true
    }
    for (let batch = 0; batch < 2; batch++) {
      const slabs = prismSlabs.at(4 * batch)
      const face = this.classify(slabs.at(FACE), index)
      let near = (triangles >> (4 * batch)) & 15 & ~(face | (face >> 4))
      for (let k = 0; k < 3 && near; k++) near &= ~this.classify(slabs.at(k), index)
      if (near) return true
    }
    return false
  }

  /** Whether a node's box comes near the path of a vertex that the leaf owns. */
  meetsVertices(box: Points): bool {
    const view = this.view
    const padding = minus(splat(forward.reach), this.inset)
    for (let slot = 0; slot < view.shape.ownedVertices; slot++) {
      const start = minus(view.mesh.starts[view.vertices[slot]], this.start)
      const end = minus(view.mesh.ends[view.vertices[slot]], this.end)
      if (overlapsBox(minus(min(start, end), padding), plus(max(start, end), padding), box)) return true
    }
    return false
  }

  private see(seen: EndSlabs, slabs: Slabs, reach: v128): void {
    seen.set(slabs, f32x4.neg(this.end), minus(this.end, this.start), splat(0), reach)
  }

  /** The slabs that a node stays beyond: by its disc, or else by its box. */
  private classify(slabs: EndSlabs, index: i32): i32 {
    const obstacle = forward.two
    const box = obstacle.sweeps.from(2 * index)
    const disc = obstacle.discs.from(2 * index)
    const centre = obstacle.hasDiscs ? disc[0] : midpoint(box[0], box[1])
    const extents = obstacle.hasDiscs
      ? discExtents(disc, slabs)
      : slabs.extentOf(minus(minus(box[1], centre), this.inset))
    const level = slabs.levelOf(centre)
    return slabs.classify(minus(level, extents), plus(level, extents))
  }
}

export const probe: Probe = changetype<Probe>(memory.data(offsetof<Probe>(), 16))
