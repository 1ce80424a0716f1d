/** The part of a feature that is attached to one cloth. The cloth calls it at these moments. */
export interface ClothPart {
  /** Whether it decides where the cloth is. It then puts the particles in place in `reset`, and detects jumps itself. */
  readonly placesCloth?: boolean
  /** Whether it moves the cloth in the next step, which then has to wake. */
  readonly moving?: boolean
  /** Metres by which it moves the cloth in the next step, at most. */
  readonly leap?: number
  /** Whether it may change the cloth though nothing moves, so that it cannot sleep yet. */
  readonly unsettled?: boolean
  reset?(): void
  /** Follows a new rest shape. */
  reshape?(): void
  /** Follows new particles or masses. */
  fit?(): void
  /** The most flexural rigidity that the cloth may have with so many substeps. */
  maxBend?(substeps: number): number
  beginStep?(substeps: number): void
  /** Its constraints, which come after the springs. */
  solve?(substep: number, substeps: number): void
}
