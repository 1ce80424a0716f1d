// Chains edges into threads: the straightest paths through the mesh, which on a grid are its rows and columns.
import { type Coordinates, cosine } from '../math/points.js'
import { type Groups, groupByKey } from './groups.js'
import type { Topology } from './topology.js'

/** A thread turns by less than 45° at a particle. */
const MAX_COSINE: number = -Math.SQRT1_2
/** Threads end at a particle with more edges than this, such as the hub of a fan: pairing them is cubic. */
const MAX_VALENCE: number = 12

/** The particles of each thread, none of them twice. */
export interface Threads extends Groups {
  /** The edge that leads to each particle in `items`; −1 for the first of a thread. */
  edges: Int32Array
}

/** Every edge is in one thread, except those marked in `skipped`. */
export function findThreads(topology: Topology, rest: Coordinates, skipped: Uint8Array): Threads {
  const { ends, count } = topology.edges
  const onward = pairEnds(topology, rest, skipped)
  const done = skipped.slice()
  const threadAt = new Int32Array(topology.particleCount).fill(-1)
  const starts: number[] = []
  const items = new Int32Array(2 * count)
  const edges = new Int32Array(2 * count)
  let length = 0

  const append = (particle: number, edge: number): void => {
    if (edge < 0) starts.push(length)
    threadAt[particle] = starts.length
    items[length] = particle
    edges[length++] = edge
  }
  const follow = (from: number): void => {
    for (let end = from; end >= 0 && !done[end >> 1]; end = onward[end ^ 1]) {
      if (end === from || threadAt[ends[end ^ 1]] === starts.length) append(ends[end], -1)
      append(ends[end ^ 1], end >> 1)
      done[end >> 1] = 1
    }
  }
  for (let end = 0; end < ends.length; end++) if (onward[end] < 0) follow(end)
  // What is left are loops.
  for (let end = 0; end < ends.length; end++) follow(end)
  starts.push(length)
  return { starts: Int32Array.from(starts), items: items.slice(0, length), edges: edges.slice(0, length) }
}

/** For each end of an edge, the end that continues it through their particle, or −1. */
function pairEnds({ edges: { ends }, particleCount }: Topology, rest: Coordinates, skipped: Uint8Array): Int32Array {
  const onward = new Int32Array(ends.length).fill(-1)
  const { starts, items } = groupByKey(ends, particleCount)
  const free = new Int32Array(MAX_VALENCE)
  for (let particle = 0; particle < particleCount; particle++) {
    if (starts[particle + 1] - starts[particle] > MAX_VALENCE) continue
    let count = 0
    for (let i = starts[particle]; i < starts[particle + 1]; i++) if (!skipped[items[i] >> 1]) free[count++] = items[i]
    for (; count > 1; count -= 2) {
      let straightest = MAX_COSINE
      let first = -1
      let second = -1
      for (let i = 1; i < count; i++) {
        for (let j = 0; j < i; j++) {
          const turn = cosine(rest, particle, ends[free[i] ^ 1], ends[free[j] ^ 1])
          if (!(turn < straightest)) continue
          straightest = turn
          first = i
          second = j
        }
      }
      if (first < 0) break
      onward[free[first]] = free[second]
      onward[free[second]] = free[first]
      free[first] = free[count - 1]
      free[second] = free[count - 2]
    }
  }
  return onward
}
