import { Floats, Ints, Points } from '../lib/arrays'
import { Affine } from './affine'

/** The input's vertices, bound to the particles that they are drawn at. */
@unmanaged
export class Drawing {
  low: v128
  high: v128
  /** From the body's frame to the one drawn in. */
  frame: Affine
  /** The share of the last step that is shown. */
  blend: f32
  /** Particles, with the idle ones and those that stand for unused vertices. */
  particleCount: i32
  vertexCount: i32
  /** The particle of each vertex. */
  particles: Ints
  /** 1, or −1 for a vertex whose faces wind against the surface's. */
  sides: Floats
  // Per particle.
  points: Points
  pointNormals: Points
  // xyz per vertex, with one float to spare.
  positions: Floats
  normals: Floats
}
