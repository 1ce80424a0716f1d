// Ties each particle to its nearest pin, and to the nearest of any other cluster of pins.
import { type BodyRecord, TethersRecord } from '../generated/records.js'
import { distance } from '../math/points.js'
import { findGeodesics, type Geodesics } from '../mesh/geodesics.js'
import { groupByKey } from '../mesh/groups.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Topology } from '../mesh/topology.js'
import type { Fabric } from '../types.js'
import { type Arena, padded } from '../wasm/arena.js'

/** Keeps the slack of a fabric with no stiffness finite. */
const MAX_SLACK: number = 1e6

export class Tethers {
  readonly sets: TethersRecord[] = []
  private readonly arena: Arena
  private readonly body: BodyRecord

  constructor(owner: Arena, body: BodyRecord) {
    this.arena = owner.branch()
    this.body = body
  }

  tie(topology: Topology, rest: RestShape, pinned: Int32Array): void {
    this.arena.clear()
    this.sets.length = 0
    if (pinned.length === 0) return
    const clusterOf = findClusters(topology, pinned)
    const geodesics = findGeodesics(topology, rest.positions, clusterOf)
    for (let rank = 0; rank < 2; rank++) this.addSet(geodesics, rank, clusterOf, rest)
  }

  tune(slack: number): void {
    for (const set of this.sets) set.slack = slack
  }

  solve(): void {
    const { body, sets } = this
    for (let i = sets.length - 1; i >= 0; i--) body.heap.kernels.solveTethers(body.at, sets[i].at)
  }

  /** A particle that is pinned, or that no pin reaches, is its own anchor. */
  private addSet(geodesics: Geodesics, rank: number, clusterOf: Int32Array, rest: RestShape): void {
    const anchors = new Int32Array(padded(clusterOf.length))
    const lengths = new Float32Array(anchors.length)
    let used = false
    for (let particle = 0; particle < anchors.length; particle++) {
      const source = clusterOf[particle] < 0 ? geodesics.sources[2 * particle + rank] : -1
      anchors[particle] = source < 0 ? particle : source
      if (source < 0) continue
      lengths[particle] = Math.max(geodesics.lengths[2 * particle + rank], distance(rest.positions, particle, source))
      used = true
    }
    if (!used) return
    const set = this.arena.record(TethersRecord)
    set.anchors = this.arena.ints(anchors)
    set.lengths = this.arena.floats(lengths)
    this.sets.push(set)
  }
}

/** Leaves a fabric four times the stretch that its own weight gives it when it hangs from a whole edge. */
export function tetherSlack({ density, stretch }: Fabric, gravity: number, size: number): number {
  return stretch > 0 ? Math.min(1 + (2 * density * gravity * size) / stretch, MAX_SLACK) : MAX_SLACK
}

/** Pins that are joined by edges are one cluster. Free particles get −1. */
function findClusters({ edges: { ends }, particleCount }: Topology, pinned: Int32Array): Int32Array {
  const unseen = particleCount
  const clusterOf = new Int32Array(particleCount).fill(-1)
  for (const particle of pinned) clusterOf[particle] = unseen
  const { starts, items } = groupByKey(ends, particleCount)
  for (const first of pinned) {
    const open = [first]
    for (const particle of open) {
      if (clusterOf[particle] !== unseen) continue
      clusterOf[particle] = first
      for (let i = starts[particle]; i < starts[particle + 1]; i++) open.push(ends[items[i] ^ 1])
    }
  }
  return clusterOf
}
