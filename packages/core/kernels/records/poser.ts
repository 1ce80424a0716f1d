import { Floats, Ints, Points } from '../lib/arrays'
import { Affine } from './affine'

/** The shape that an obstacle has at one moment, in its own frame and about an origin that TypeScript keeps. */
@unmanaged
export class Form {
  /** Takes the points of the form before it to this one's origin. */
  shift: v128
  /** xyz for each vertex of the input. */
  coordinates: Floats
  /** An `Affine` for each joint of a skinned mesh, or 0. */
  joints: usize
  /** A low and a high corner for each upper node. */
  boxes: Points
  /** Metres that a vertex is at most from where it was in the form before. */
  travel: f32

  joint(index: i32): Affine {
    return changetype<Affine>(this.joints + index * offsetof<Affine>())
  }
}

/**
 * Puts an obstacle's vertices and boxes in place only where something comes to look: see obstacles/open.ts.
 * A cluster is a small subtree that is placed as a whole. The upper nodes are the clusters' roots, and all above them.
 */
@unmanaged
export class Poser {
  /** Where the step begins and ends: a form, and the map from that into the body's frame. */
  from: Form
  to: Form
  fromMap: Affine
  toMap: Affine

  /** Rises whenever those change. */
  version: i32
  /** For each node, the version in which it was last opened. Those within a cluster are always open. */
  openedAt: Ints
  /** For each upper node, the version in which its vertices were last placed. */
  placedAt: Ints
  /** The version in which every vertex and every box was put in place. */
  completedAt: i32
  /** The clusters that were opened in this version, as nodes. */
  opened: Ints
  openedCount: i32
  /** Those that were placed, as upper nodes. */
  placed: Ints
  placedCount: i32

  /** For each cluster that is placed, as an upper node: the move that all of its vertices make at the least, by axis. */
  commonMoves: Points

  upperCount: i32
  /** The node of each upper node, in the tree's order, and the reverse. */
  nodeOf: Ints
  upperOf: Ints
  /** Upper node i has the entries from `firstParticles[i]` up to the next: a multiple of four, and none unless it is a cluster. */
  firstParticles: Ints
  particles: Ints
  /** A vertex of the input for each of those. */
  vertices: Ints

  /** Four joints and weights for each vertex of a skinned mesh. The weights sum to 1. */
  influences: Ints
  weights: Floats
  /** The joints that move each cluster, and for each the box around the vertices that it moves there. */
  firstBones: Ints
  bones: Ints
  boneBoxes: Points
}
