import { Ints, Points } from '../lib/arrays'
import { Subdivision } from './levels'

/** An even mesh that lies on the user's. */
@unmanaged
export class Remeshed {
  pointCount: i32
  points: Points
  triangleCount: i32
  triangles: Ints
  /** Each point is a blend of the corners of one of the user's triangles. */
  sources: Ints
  weights: Points
}

/** A point of the drawn mesh, fixed to a triangle of the simulated one. */
@unmanaged
export class EmbeddedVertex {
  weights: v128
  /** Its offset from the triangle, and its normal: both as `Patch.resolve` gives them. */
  offset: v128
  normal: v128
}

@unmanaged
export class Embedding {
  /** The simulated mesh at its finest level, and the user's as it is drawn. */
  host: Subdivision
  drawn: Subdivision
  /** For each node that is drawn, an `EmbeddedVertex` and the host's triangle that it is on. */
  vertices: usize
  triangles: Ints
  /** For each of the host's triangles, a `Patch`: see remesh/embedding.ts. */
  patches: usize

  vertex(node: i32): EmbeddedVertex {
    return changetype<EmbeddedVertex>(this.vertices + node * offsetof<EmbeddedVertex>())
  }
}
