import { Floats, Ints, Points } from '../lib/arrays'
import { Surface } from './surface'

/**
 * Triangles, halved again and again by newest-vertex bisection. A triangle (a, b, c) is first cut at the middle of its
 * base ab, and then each half at the middle of its own base, ca or bc. Those two cuts are one level. Each only adds a
 * point on an edge, so the surface keeps its shape and never cracks.
 */
@unmanaged
export class Levels {
  /** Points and triangles that it starts from. */
  baseCount: i32
  baseTriangles: i32
  /** A node is a point of any level, in the order of the levels. */
  nodeCount: i32
  /** The two nodes that each one lies between. */
  parents: Ints
  /** Triangles of all levels, and those that can be cut. */
  triangleCount: i32
  cutCount: i32
  corners: Ints
  /** For each that can be cut, the nodes on ab, ca and bc. */
  middles: Ints

  /** The triangles of the last level. */
  get finest(): Ints {
    return this.corners.from(3 * this.cutCount)
  }
  get finestCount(): i32 {
    return this.triangleCount - this.cutCount
  }

  /** Quarters 0 and 1 make up the half on ca, and 2 and 3 the half on bc. */
  quarter(triangle: i32, k: i32): i32 {
    return this.baseTriangles + 4 * triangle + k
  }
}

/** Which nodes are particles now, and which are wanted. */
@unmanaged
export class Refinement {
  levels: Levels
  base: Surface
  /** For each node, the entries of `levels.middles` that hold it. */
  useStarts: Ints
  uses: Ints
  /** −1 for a node that is switched off. */
  particleOf: Ints
  /** The step until which each node is wanted. */
  wantedUntil: Ints
  /** The step at which each node was last switched off. One that soon came back stays on until `keptUntil`. */
  removedAt: Ints
  keptUntil: Ints
  /** The number of the last plan that had each node. */
  planned: Ints
  stack: Ints

  /** The surface that is simulated now, the node of each of its particles, and the triangle that each of its own is, or is half of. */
  surface: Surface
  nodeOf: Ints
  sourceOf: Ints
  /** How far each triangle leans from the surface's normal: at rest, and now. */
  restLeans: Floats
  leans: Floats
  normals: Points

  step: i32
  /** What `wantedUntil` is set to for a node that is wanted in this step. */
  hold: i32
  plan: i32
  /** Whether something is about to touch where the cloth is not yet fine. */
  urgent: i32
  /** How many nodes the plan switches on or off, and how many were wanted earlier and have not expired. */
  changes: i32
  lingering: i32
}

/** The input's faces cut as finely as they are drawn, and the map from their vertices to the particles. */
@unmanaged
export class Subdivision {
  /** Of the welded surface, and of the input's own vertices. */
  nodes: Levels
  vertices: Levels
  /** The node of each vertex; −1 for one that lies on no triangle. */
  nodeOf: Ints
  sides: Floats
  refinement: Refinement | null
  smooth: i32
  // Per node.
  points: Points
  pointNormals: Points
  pinned: Ints
  // xyz per vertex, with one float to spare.
  positions: Floats
  normals: Floats
}
