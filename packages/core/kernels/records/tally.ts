/** What one body has done to another in a step. */
@unmanaged
export class Tally {
  /** Σ m Δx, in kg·m: the impulse times the substep. */
  push: v128
  /** Σ |m Δx| x, and in its fourth lane Σ |m Δx|. */
  place: v128
  /** The other body's. */
  slot: i32
}
