/** A box around a body's particles, in its own frame. */
@unmanaged
export class Bounds {
  low: v128
  high: v128
  /** No particle's path in this substep is longer. */
  pace: f32
}
