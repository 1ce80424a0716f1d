import { Floats, Ints, Points } from '../lib/arrays'
import { Tree } from './tree'

/** The user's vertices and faces, about a local origin, and the particles that they are welded into. */
@unmanaged
export class Input {
  originX: f64
  originY: f64
  originZ: f64
  /** The diagonal of the box around the faces. */
  size: f32
  /** The farthest that the box reaches from the world's origin, along any axis. */
  reach: f32
  vertexCount: i32
  points: Points
  faceCount: i32
  faces: Ints

  particleCount: i32
  /** The particle of each vertex; −1 for one that lies on no triangle. */
  particleOf: Ints
  /** A vertex of each particle. */
  vertexOf: Ints
  /** The surface's triangle for each face; −1 for one that has collapsed. */
  triangleOfFace: Ints
  /** The vertex at each corner of the surface. */
  cornerVertices: Ints
  /** For each vertex, −1 if all of its faces wind against the surface, and else 1. */
  sides: Floats
}

/**
 * Triangles over particles, at rest. Corner 3t + k is corner k of triangle t. It also names the side that runs from
 * there to the next corner.
 */
@unmanaged
export class Surface {
  particleCount: i32
  /** The first particles are the input's. Each later one was put between two earlier ones, which `splits` holds. */
  baseCount: i32
  splits: Ints
  rest: Points
  triangleCount: i32
  /** Three distinct particles each, in the order of the tree's leaves, and then four of the idle particle. */
  triangles: Ints
  tree: Tree

  /** Edges are numbered in the order of the first triangle that has them. */
  edgeCount: i32
  /** Two particles each. */
  ends: Ints
  /** Two corners each: the first two sides along the edge. The second is −1 on a border. */
  sides: Ints
  /** The edge along each corner's side. */
  edgeOf: Ints

  /** Triangles that hang together by their edges are one piece, and are wound alike. */
  pieceCount: i32
  pieceOf: Ints

  /** 1 for each edge that runs across the weave, and so is soft. */
  biased: Ints
  /** For each triangle, the edge that is the diagonal of its quad, or −1. */
  diagonalOf: Ints

  /** The triangles again, each turned to start with the side that is cut first when it is refined. */
  baseFirst: Ints

  triangleAreas: Floats
  /** The area that each particle stands for. */
  particleAreas: Floats
  minArea: f32
  /** The typical length of an edge, at the finest level that it has. */
  cell: f32
  /** The share of that which the short sides of its cells have, if those are long and narrow. Else 1. */
  narrowness: f32

  /** The side of the neighbouring triangle that lies along a side, or −1. */
  twinOf(corner: i32): i32 {
    const pair = this.sides.from(2 * this.edgeOf[corner])
    if (pair[0] === corner) return pair[1]
    return pair[1] === corner ? pair[0] : -1
  }
  /** The particle across its triangle from a side. */
  apexOf(corner: i32): i32 {
    return this.triangles[previousCorner(corner)]
  }
}

export function triangleOf(corner: i32): i32 {
  return u32(corner) / 3
}
export function nextCorner(corner: i32): i32 {
  return u32(corner) % 3 === 2 ? corner - 2 : corner + 1
}
export function previousCorner(corner: i32): i32 {
  return u32(corner) % 3 === 0 ? corner + 2 : corner - 1
}
