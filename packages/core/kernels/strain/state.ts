/** The part of a `Body` that the strain limit keeps for itself. Only the kernels read it. */
@unmanaged
export class StrainState {
  /** Is added to that while contacts drag the cloth: see strain/release.ts. */
  extraSlack: f32
  /** The square of a thread's length, over its rest length, at SOFT_STRAIN. */
  stretchedSquare: f32
  /** m² by which a thread was beyond that before its solve: in this substep, and at CONTACT_STRAIN. */
  excess: f32
  strainedExcess: f32
  /** An excess that the threads have lately been seen to make up by themselves. */
  harmlessExcess: f32
  /** The last substep in which a collider that moves pushed any particle, and in which it was grabbed. */
  struckAt: i32
  grabbedAt: i32
  /** The stamp of the last step in which it reached HARD_STRAIN with no substeps left to add, and whether that was so in the step before this. */
  overstrainedAt: i32
  overstrainedBefore: i32
  /** `Body.pierced` of the step before this. */
  piercedBefore: i32
  /** Metres: the longest impulse that the strain limit has not yet followed. */
  longestImpulse: f32
  /** The substep that `Body.predicted` is of. */
  predictedAt: i32
  /** See cloth/spin.ts. */
  spin: f32
  /** The length of the longest spring of a thread in this substep. */
  longestSpring: f32
}
