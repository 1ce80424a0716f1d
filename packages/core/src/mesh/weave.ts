import type { Coordinates } from '../math/points.js'
import { findQuads } from './quads.js'
import { findThreads, type Threads } from './threads.js'
import type { Topology } from './topology.js'

/** A surface, and the way that its warp and weft run. */
export interface Weave extends Topology {
  /** For each triangle, the edge that is the diagonal of its quad, or −1. */
  diagonalOf: Int32Array
  threads: Threads
}

export function findWeave(topology: Topology, rest: Coordinates, uvs?: Coordinates): Weave {
  const diagonalOf = findQuads(topology, rest, uvs)
  const diagonals = new Uint8Array(topology.edges.count)
  for (let t = 0; t < diagonalOf.length; t++) if (diagonalOf[t] >= 0) diagonals[diagonalOf[t]] = 1
  return { ...topology, diagonalOf, threads: findThreads(topology, rest, diagonals) }
}
