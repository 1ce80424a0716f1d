import type { Body } from '../body/body.js'
import { HandRecord, type SurfaceRecord } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'

/** Pulls one particle towards a target, and the rest of the cloth after it. */
export class Hand {
  /** In world space. */
  readonly target: Float64Array = new Float64Array(3)
  private readonly arena: Arena
  private readonly lengths: Arena
  private readonly body: Body
  readonly record: HandRecord

  constructor(owner: Arena, body: Body, particle: number) {
    this.arena = owner.branch()
    this.lengths = this.arena.branch()
    this.body = body
    this.record = this.arena.record(HandRecord)
    this.record.particle = particle
    body.read(particle, this.target)
  }

  /** Measures the cloth between the hand and each particle that it may pull. */
  tune(base: SurfaceRecord): void {
    const { body, lengths, record } = this
    const { kernels } = body.heap
    lengths.clear()
    lengths.build(() => {
      kernels.fitHand(
        body.at,
        record.at,
        kernels.extendTethers(body.surface.at, kernels.buildReins(base.at, record.particle)),
      )
    })
  }

  aim(): void {
    const { body, record } = this
    body.write(record.targetAt, this.target)
    body.heap.kernels.restrainHand(body.at, record.at)
  }

  pull(substepsLeft: number): void {
    this.body.heap.kernels.pullByHand(this.body.at, this.record.at, substepsLeft)
  }

  free(): void {
    this.arena.free()
  }
}
