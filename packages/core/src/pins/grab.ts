import type { Body } from '../body/body.js'
import { GrabRecord, type SurfaceRecord } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'

/** Pulls one particle towards a target, and the rest of the cloth after it. */
export class GrabConstraint {
  /** In world space. */
  readonly target: Float64Array = new Float64Array(3)
  private readonly arena: Arena
  private readonly lengths: Arena
  private readonly body: Body
  readonly record: GrabRecord

  constructor(owner: Arena, body: Body, particle: number) {
    this.arena = owner.branch()
    this.lengths = this.arena.branch()
    this.body = body
    this.record = this.arena.record(GrabRecord)
    this.record.particle = particle
    body.read(particle, this.target)
  }

  /** Measures the cloth between the grab and each particle that it may pull. */
  tune(base: SurfaceRecord): void {
    const { body, lengths, record } = this
    const { kernels } = body.heap
    lengths.clear()
    lengths.build(() => {
      kernels.fitGrab(
        body.at,
        record.at,
        kernels.extendTethers(body.surface.at, kernels.buildGrabTethers(base.at, record.particle)),
      )
    })
  }

  aim(): void {
    const { body, record } = this
    body.write(record.targetAt, this.target)
    body.heap.kernels.restrainGrab(body.at, record.at)
  }

  pull(substepsLeft: number): void {
    this.body.heap.kernels.solveGrab(this.body.at, this.record.at, substepsLeft)
  }

  free(): void {
    this.arena.free()
  }
}
