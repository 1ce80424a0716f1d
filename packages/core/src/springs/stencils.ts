// Lays out shear and bending springs for kernels/springs/stencils.ts.
import { StencilsRecord } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'
import { formBatches } from './batches.js'

/** Springs on the length of a weighted sum of `arity` particles. */
export class StencilList {
  readonly arity: number
  private count: number = 0
  /** Particles and weights written so far. */
  private length: number = 0
  private readonly particles: Int32Array
  private readonly weights: Float64Array
  private readonly shares: Float32Array

  constructor(arity: number, capacity: number) {
    this.arity = arity
    this.particles = new Int32Array(arity * capacity)
    this.weights = new Float64Array(arity * capacity)
    this.shares = new Float32Array(capacity)
  }

  /** Begins a spring whose stiffness is `share` times the fabric's. Its terms follow. */
  spring(share: number): this {
    this.shares[this.count++] = share
    return this
  }

  term(particle: number, weight: number): this {
    this.particles[this.length] = particle
    this.weights[this.length++] = weight
    return this
  }

  /** `rest` holds xyz for each particle. */
  pack(arena: Arena, rest: Float64Array): StencilsRecord {
    const { arity } = this
    const idle = rest.length / 3
    const lanes = formBatches(this.count, this.particles, (spring) => arity * spring, idle)
    const record = arena.record(StencilsRecord)
    record.count = lanes.length
    record.arity = arity
    record.particles = arena.words(arity * lanes.length)
    record.weights = arena.words(arity * lanes.length)
    record.gains = arena.words(arity * lanes.length)
    record.rests = arena.words(lanes.length)
    record.shares = arena.words(lanes.length)

    const { heap } = arena
    const particles = heap.ints(record.particles, arity * lanes.length).fill(idle)
    const weights = heap.floats(record.weights, arity * lanes.length)
    const rests = heap.floats(record.rests, lanes.length)
    const shares = heap.floats(record.shares, lanes.length)
    for (let lane = 0; lane < lanes.length; lane++) {
      const spring = lanes[lane]
      if (spring < 0) continue
      for (let k = 0; k < arity; k++) {
        particles[arity * lane + k] = this.particles[arity * spring + k]
        weights[arity * lane + k] = this.weights[arity * spring + k]
      }
      rests[lane] = this.measure(spring, rest)
      shares[lane] = this.shares[spring]
    }
    return record
  }

  private measure(spring: number, rest: Float64Array): number {
    const { arity, particles, weights } = this
    const first = 3 * particles[arity * spring]
    let square = 0
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0
      for (let i = arity * spring + 1; i < arity * (spring + 1); i++) {
        sum += weights[i] * (rest[3 * particles[i] + axis] - rest[first + axis])
      }
      square += sum * sum
    }
    return Math.sqrt(square)
  }
}
