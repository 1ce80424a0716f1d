import { Floats, Points } from '../lib/arrays'
import { Affine } from './affine'
import { Input } from './surface'

/** The input's vertices, bound to the particles that they are drawn at. */
@unmanaged
export class Drawing {
  low: v128
  high: v128
  /** From the body's frame to the one drawn in. */
  frame: Affine
  /** The share of the last step that is shown. */
  blend: f32
  /** The points to draw in place of the body's, or null. */
  shown: Points | null
  input: Input
  /** From the input's frame to the body's. It places the vertices that lie on no triangle. */
  inputFrame: Affine
  // Per particle.
  points: Points
  pointNormals: Points
  // xyz per vertex, with one float to spare.
  positions: Floats
  normals: Floats
}
