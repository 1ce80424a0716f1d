// Chains edges into threads: the straightest paths through the mesh, which on a grid are its rows and columns.
// End 2e + k is end k of edge e.
import { Ints, Points } from '../lib/arrays'
import { Groups, groupByKey } from '../lib/groups'
import { minus } from '../lib/lanes'
import { newBlanks, newInts, newRecord, SCRATCH } from '../lib/memory'
import { dot, unit } from '../lib/point'
import { Surface } from '../records/surface'

/** A thread turns by less than 45° at a particle. */
const MAX_COSINE: f32 = -Mathf.SQRT1_2
/** Threads end at a particle with more edges than this, such as the hub of a fan: pairing them is cubic. */
const MAX_VALENCE: i32 = 12

// The ends at one particle that are not yet paired, and the ways that they point.
const loose: Ints = changetype<Ints>(memory.data(4 * MAX_VALENCE, 16))
const directions: Points = changetype<Points>(memory.data(16 * MAX_VALENCE, 16))

/** The particles of each thread, none of them twice. */
@unmanaged
export class Chains extends Groups {
  count: i32
  length: i32
  /** The edge that leads to each particle in `items`; −1 for the first of a thread. */
  edges: Ints
  /** For each particle, the count of threads when it was last added to one. */
  visits: Ints

  append(particle: i32, edge: i32): void {
    if (edge < 0) this.count++
    this.visits[particle] = this.count
    this.items[this.length] = particle
    this.edges[this.length++] = edge
    this.starts[this.count] = this.length
  }
}

/** Every edge that is not biased is in one thread. */
export function findChains(surface: Surface): Chains {
  const endCount = 2 * surface.edgeCount
  const endsAt = groupByKey(surface.ends, endCount, surface.particleCount)
  const onward = newBlanks(endCount, SCRATCH)
  for (let particle = 0; particle < surface.particleCount; particle++) pairEnds(surface, endsAt, particle, onward)

  const chains = newRecord<Chains>(SCRATCH)
  chains.starts = newInts(surface.edgeCount + 1, SCRATCH)
  chains.items = newInts(endCount, SCRATCH)
  chains.edges = newInts(endCount, SCRATCH)
  chains.visits = newInts(surface.particleCount, SCRATCH)
  const done = newInts(surface.edgeCount, SCRATCH)
  // Threads with an end come first, in the order of memory; what is left then are loops.
  for (let i = 0; i < 2 * endCount; i++) {
    const from = endsAt.items[i < endCount ? i : i - endCount]
    if (surface.biased[from >> 1] || (i < endCount && onward[from] >= 0)) continue
    for (let end = from; end >= 0 && !done[end >> 1]; end = onward[end ^ 1]) {
      if (end === from || chains.visits[surface.ends[end ^ 1]] === chains.count) chains.append(surface.ends[end], -1)
      chains.append(surface.ends[end ^ 1], end >> 1)
      done[end >> 1] = 1
    }
  }
  return chains
}

/** Notes, for each end at a particle, the end that continues it. */
function pairEnds(surface: Surface, endsAt: Groups, particle: i32, onward: Ints): void {
  if (endsAt.sizeOf(particle) > MAX_VALENCE) return
  let count = 0
  for (let i = endsAt.starts[particle]; i < endsAt.starts[particle + 1]; i++) {
    const end = endsAt.items[i]
    if (surface.biased[end >> 1]) continue
    directions[count] = unit(minus(surface.rest[surface.ends[end ^ 1]], surface.rest[particle]))
    loose[count++] = end
  }
  for (; count > 1; count -= 2) {
    let straightest = MAX_COSINE
    let first = -1
    let second = -1
    for (let i = 1; i < count; i++) {
      for (let j = 0; j < i; j++) {
        const turn = dot(directions[i], directions[j])
        if (turn >= straightest) continue
        straightest = turn
        first = i
        second = j
      }
    }
    if (first < 0) return
    onward[loose[first]] = loose[second]
    onward[loose[second]] = loose[first]
    replace(first, count - 1)
    replace(second, count - 2)
  }
}

function replace(index: i32, other: i32): void {
  loose[index] = loose[other]
  directions[index] = directions[other]
}
