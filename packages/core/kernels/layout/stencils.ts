// Lays out shear and bending springs for springs/stencils.ts.
import { Floats } from '../lib/arrays'
import { Groups } from '../lib/groups'
import { all, minus } from '../lib/lanes'
import { KEPT, newFloats, newInts, newRecord, SCRATCH } from '../lib/memory'
import { along, length } from '../lib/point'
import { Stencils } from '../records/springs'
import { Surface } from '../records/surface'
import { formBatches } from './batches'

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
    stencils.count = lanes.count
    stencils.arity = arity
    stencils.particles = newInts(arity * lanes.count, KEPT)
    stencils.weights = newFloats(arity * lanes.count, KEPT)
    stencils.gains = newFloats(arity * lanes.count, KEPT)
    stencils.firmness = newFloats(lanes.count, KEPT)
    stencils.rests = newFloats(lanes.count, KEPT)
    stencils.shares = newFloats(lanes.count, KEPT)
    for (let lane = 0; lane < lanes.count; lane++) {
      const spring = lanes.items[lane]
      const particles = stencils.particles.from(arity * lane)
      let sum = all(0)
      for (let k = 0; k < arity; k++) {
        const weight: f32 = spring < 0 ? 0 : this.weights[arity * spring + k]
        particles[k] = spring < 0 ? surface.particleCount : this.items[arity * spring + k]
        stencils.weights[arity * lane + k] = weight
        sum = along(sum, minus(surface.rest[particles[k]], surface.rest[particles[0]]), weight)
      }
      stencils.rests[lane] = length(sum)
      stencils.shares[lane] = spring < 0 ? 0 : this.shares[spring]
    }
    return stencils
  }
}
