// Lays out shear and bending springs for springs/diagonals.ts and springs/bends.ts.
import { Floats } from '../lib/arrays'
import { Groups } from '../lib/groups'
import { minus, splat } from '../lib/lanes'
import { allocate, KEPT, newFloats, newInts, newRecord, SCRATCH } from '../lib/memory'
import { along, length } from '../lib/point'
import { withLane } from '../lib/shuffles'
import { Batch, Stencils, Term } from '../records/springs'
import { Surface } from '../records/surface'
import { formBatches } from './batches'

/** Radians. A bend below this is only the rounding of a flat mesh. */
const FLAT: f32 = 1e-4

/** Springs on the length of a weighted sum of `arity` particles, which are its `items`. */
@unmanaged
export class StencilList extends Groups {
  arity: i32
  count: i32
  weights: Floats
  shares: Floats

  static holding(arity: i32, capacity: i32): StencilList {
    const list = newRecord<StencilList>(SCRATCH)
    list.arity = arity
    list.starts = newInts(capacity + 1, SCRATCH)
    list.items = newInts(arity * capacity, SCRATCH)
    list.weights = newFloats(arity * capacity, SCRATCH)
    list.shares = newFloats(capacity, SCRATCH)
    return list
  }

  /** Begins a spring whose stiffness is `share` times the fabric's. Its terms follow. */
  spring(share: f32): StencilList {
    this.shares[this.count++] = share
    this.starts[this.count] = this.starts[this.count - 1]
    return this
  }

  term(particle: i32, weight: f32): StencilList {
    const at = this.starts[this.count]
    this.items[at] = particle
    this.weights[at] = weight
    this.starts[this.count] = at + 1
    return this
  }

  pack(surface: Surface): Stencils {
    const arity = this.arity
    const lanes = formBatches(this, this.count, surface.particleCount)
    const stencils = newRecord<Stencils>(KEPT)
    stencils.batchCount = lanes.count >> 2
    stencils.arity = arity
    stencils.particles = newInts(arity * lanes.count, KEPT)
    stencils.shares = newFloats(lanes.count, KEPT)
    const bytes = stencils.batchCount * (offsetof<Batch>() + arity * offsetof<Term>())
    stencils.batches = changetype<Batch>(allocate(bytes, KEPT))
    for (let i = 0; i < lanes.count; i++) this.fillLane(stencils, surface, i >> 2, i & 3, lanes.items[i])
    return stencils
  }

  /** An empty lane gets the idle particle, with no weight. */
  private fillLane(stencils: Stencils, surface: Surface, index: i32, lane: i32, spring: i32): void {
    const arity = this.arity
    const batch = stencils.batches.after(index, arity)
    const particles = stencils.particles.from(4 * arity * index + lane)
    let sum = splat(0)
    for (let k = 0; k < arity; k++) {
      const weight: f32 = spring < 0 ? 0 : this.weights[arity * spring + k]
      particles[4 * k] = spring < 0 ? surface.particleCount : this.items[arity * spring + k]
      batch.term(k).weights = withLane(batch.term(k).weights, lane, weight)
      sum = along(sum, minus(surface.rest[particles[4 * k]], surface.rest[particles[0]]), weight)
    }
    batch.rests = withLane(batch.rests, lane, arity > 2 && length(sum) < FLAT ? 0 : length(sum))
    stencils.shares[4 * index + lane] = spring < 0 ? 0 : this.shares[spring]
  }
}
