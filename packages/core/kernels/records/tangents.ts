import { Floats, Ints, Points } from '../lib/arrays'

/** The tangents of a mesh that deforms. */
@unmanaged
export class Tangents {
  vertexCount: i32
  // xyz per vertex, with one float to spare.
  positions: Floats
  normals: Floats
  /** Two per vertex: the far ends of the two edges that carry its tangent. */
  ends: Ints
  /** Per vertex: the weights of those edges, and twice the area between them. */
  weights: Points
  /** Per vertex: the unit tangent, and in w the sign of the bitangent. */
  tangents: Points
}
