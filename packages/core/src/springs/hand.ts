import type { Body } from '../body/body.js'
import { HandRecord, type TethersRecord } from '../generated/records.js'
import { distance } from '../math/points.js'
import { findGeodesics } from '../mesh/geodesics.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Topology } from '../mesh/topology.js'
import { type Arena, padded } from '../wasm/arena.js'

/** Turns at bringing the target within reach of each set of tethers; the last leaves it within both, or nearly. */
const RESTRAINTS: number = 4

/** Pulls one particle towards a target, and the rest of the cloth after it. */
export class Hand {
  /** In world space. */
  readonly target: Float64Array = new Float64Array(3)
  private readonly arena: Arena
  private readonly body: Body
  private readonly record: HandRecord

  constructor(owner: Arena, body: Body, particle: number) {
    this.arena = owner.branch()
    this.body = body
    this.record = this.arena.record(HandRecord)
    this.record.particle = particle
    this.record.lengths = this.arena.words(padded(body.count))
    body.read(particle, this.target)
  }

  /** Measures the cloth between the hand and each particle that it may pull. */
  tune(topology: Topology, rest: RestShape, slack: number): void {
    const { heap, count } = this.body
    const held = this.record.particle
    const clusterOf = new Int32Array(count).fill(-1)
    clusterOf[held] = 0
    const geodesics = findGeodesics(topology, rest.positions, clusterOf)
    const inverseMasses = heap.floats(this.body.inverseMasses, count)
    const lengths = heap.floats(this.record.lengths, padded(count)).fill(Infinity)
    for (let i = 0; i < count; i++) {
      if (inverseMasses[i] > 0)
        lengths[i] = slack * Math.max(geodesics.lengths[2 * i], distance(rest.positions, i, held))
    }
  }

  aim(tethers: readonly TethersRecord[]): void {
    const { body, record } = this
    const { i32, kernels } = body.heap
    body.write(record.targetAt, this.target)
    for (let turn = 0; turn < RESTRAINTS * tethers.length; turn++) {
      const set = tethers[turn % tethers.length]
      if (i32[(set.anchors >> 2) + record.particle] !== record.particle)
        kernels.restrainHand(body.at, record.at, set.at)
    }
  }

  pull(substepsLeft: number): void {
    this.body.heap.kernels.pullByHand(this.body.at, this.record.at, substepsLeft)
  }

  free(): void {
    this.arena.free()
  }
}
