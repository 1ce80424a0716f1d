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
  rows: Row
  /** Room for the elimination of the longest bundle. The first stays zero: no spring leads to a bundle's first row. */
  scratch: Elimination
}

/** What the sweeps read of one row, side by side. `tuneThreads` fills it. */
@unmanaged
export class Row {
  addresses: v128
  restSquares: v128
  inverseMasses: v128
  compliances: v128
  /** Turns a multiplier into the tension of `Body.tension`. */
  loads: v128

  point(lane: i32): Points {
    return changetype<Points>(changetype<Ints>(this)[lane])
  }
  after(count: i32): Row {
    return changetype<Row>(changetype<usize>(this) + count * i32(offsetof<Row>()))
  }
}

/** What the forward sweep of a bundle leaves for the backward one, for one row. */
@unmanaged
export class Elimination {
  spanX: v128
  spanY: v128
  spanZ: v128
  /** λ, if the next spring had none. */
  multiplier: v128
  /** How much of this spring's λ the spring before it takes on. */
  coupling: v128

  after(count: i32): Elimination {
    return changetype<Elimination>(changetype<usize>(this) + count * i32(offsetof<Elimination>()))
  }
}

/**
 * Springs on the length of a weighted sum of `arity` particles: the difference of two for a diagonal, a curvature of
 * three or four for a bend. They come in batches of four that share no particle.
 */
@unmanaged
export class Stencils {
  batchCount: i32
  arity: i32
  /** Four for each term of each batch. */
  particles: Ints
  /** A spring's stiffness is this times the fabric's. */
  shares: Floats
  stiffness: f32
  batches: Batch
}

/** Four springs. Their terms follow it in memory, and then the next batch. */
@unmanaged
export class Batch {
  rests: v128
  /** The share of its error that each spring takes away in a substep. */
  firmness: v128

  term(index: i32): Term {
    return changetype<Term>(changetype<usize>(this) + offsetof<Batch>() + index * offsetof<Term>())
  }
  after(count: i32, arity: i32): Batch {
    return changetype<Batch>(changetype<usize>(this) + count * (offsetof<Batch>() + arity * offsetof<Term>()))
  }
}

/** One particle of each of four springs. */
@unmanaged
export class Term {
  addresses: v128
  weights: v128
  /** How far each moves for a unit of error. */
  gains: v128

  point(lane: i32): Points {
    return changetype<Points>(changetype<Ints>(this)[lane])
  }
  weight(lane: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * lane, offsetof<Term>('weights'))
  }
  gain(lane: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * lane, offsetof<Term>('gains'))
  }
}

/** For each particle, a pin and the cloth's length to it: itself at 0 if it is pinned, or at Infinity if it has none. */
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
export class Grab {
  target: v128
  particle: i32
  /** The length of cloth between each particle and the one that is grabbed. */
  lengths: Floats
}
