import { Doubles, Floats, Ints } from '../lib/arrays'
import { Affine } from './affine'

/** Vertices that joints carry. */
@unmanaged
export class Rig {
  /** The maps of the joints lead to this origin, so that they keep their digits far from the world's. */
  originX: f64
  originY: f64
  originZ: f64
  maps: usize
  vertexCount: i32
  /** xyz per vertex, with one float to spare. */
  rest: Floats
  // Four per vertex. The weights sum to 1.
  joints: Ints
  weights: Floats
  /** xyz per vertex. */
  posed: Doubles

  joint(index: i32): Affine {
    return changetype<Affine>(this.maps + index * offsetof<Affine>())
  }
}
