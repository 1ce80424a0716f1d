import { Floats, Ints, Points } from '../lib/arrays'

/**
 * Bundles of four threads that share no particle. A bundle is a run of rows, and a row holds one particle of each
 * thread, with the spring that leads to it from the row before. A thread that has ended repeats its last particle.
 */
@unmanaged
export class Threads {
  bundleCount: i32
  springCount: i32
  /** Where each bundle starts in the arrays below, and then where the last one ends. */
  starts: Ints
  particles: Ints
  rests: Floats
  /** A spring's stiffness is this times the fabric's. */
  shares: Floats
  // Set by tuneThreads.
  inverseMasses: Floats
  compliances: Floats
  /** Turns a multiplier into the tension of `Body.tension`. */
  loads: Floats
  /** Room for the elimination of the longest bundle. */
  scratch: usize
}

/** What the forward sweep of a bundle leaves for the backward one, for one row. */
@unmanaged
export class Elimination {
  directionX: v128
  directionY: v128
  directionZ: v128
  /** λ, if the next spring had none. */
  multiplier: v128
  /** How much of this spring's λ the spring before it takes on. */
  coupling: v128
}

/**
 * Springs on the length of a weighted sum of `arity` particles: the difference of two for a diagonal, a curvature of
 * three or four for a bend. They come in batches of four that share no particle.
 */
@unmanaged
export class Stencils {
  count: i32
  arity: i32
  particles: Ints
  weights: Floats
  rests: Floats
  /** A spring's stiffness is this times the fabric's. */
  shares: Floats
  // Set by tuneStencils.
  stiffness: f32
  /** The share of its error that each spring takes away in a substep. */
  firmness: Floats
  /** How far each particle moves for a unit of that. */
  gains: Floats
}

/** For each particle, a pinned particle and the length of cloth between them. One that is pinned is its own anchor at length 0, and one that no pin reaches at Infinity. */
@unmanaged
export class Tethers {
  anchors: Ints
  lengths: Floats
  /** Another set, to pins that are farther away. */
  next: Tethers | null
}

@unmanaged
export class Pins {
  count: i32
  particles: Ints
  /** Where each is when the step ends. */
  targets: Points
}

@unmanaged
export class Hand {
  target: v128
  particle: i32
  /** The length of cloth between each particle and the one that is held. */
  lengths: Floats
}
