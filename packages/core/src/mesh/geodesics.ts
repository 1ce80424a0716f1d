// Lengths of cloth, by Dijkstra's search. Paths along edges would be up to 41% too long, so a path also crosses a
// triangle whose other two corners know their distance to the same source (Novotni and Klein 2002).
import { type Coordinates, distance, dot } from '../math/points.js'
import { nextCorner, previousCorner } from './edges.js'
import { groupByKey } from './groups.js'
import { MinHeap } from './min-heap.js'
import type { Topology } from './topology.js'

/** Entry 2p is particle p's nearest source, and 2p + 1 its nearest in any other cluster. */
export interface Geodesics {
  /** −1 where there is none. */
  sources: Int32Array
  lengths: Float64Array
}

/** `clusterOf` is −1 for each particle that is no source. */
export function findGeodesics(topology: Topology, rest: Coordinates, clusterOf: Int32Array): Geodesics {
  const { triangles, particleCount } = topology
  const { starts, items: corners } = groupByKey(triangles, particleCount)
  const sources = new Int32Array(2 * particleCount).fill(-1)
  const lengths = new Float64Array(2 * particleCount).fill(Infinity)
  const settled = new Uint8Array(particleCount)
  const queue = new MinHeap()

  const offer = (particle: number, source: number, length: number): void => {
    let at = 2 * particle
    const sameCluster = sources[at] < 0 || clusterOf[sources[at]] === clusterOf[source]
    if (settled[particle] > 0 || !(length < lengths[at] * (1 - 1e-9))) {
      if (sameCluster || settled[particle] > 1 || !(length < lengths[++at] * (1 - 1e-9))) return
    } else if (!sameCluster) {
      sources[at + 1] = sources[at]
      lengths[at + 1] = lengths[at]
    }
    sources[at] = source
    lengths[at] = length
    queue.push(particle, length)
  }

  /** Reaches `to` from entry `from`, in a triangle whose third corner is `other`. */
  const reach = (from: number, other: number, to: number): void => {
    const source = sources[from]
    if (settled[to] > 1 || (settled[to] > 0 && clusterOf[sources[2 * to]] === clusterOf[source])) return
    const known = sources[2 * other] === source ? 2 * other : 2 * other + 1
    const across =
      sources[known] === source ? unfold(rest, from >> 1, other, to, lengths[from], lengths[known]) : Infinity
    offer(to, source, Math.min(across, lengths[from] + distance(rest, from >> 1, to)))
  }

  for (let particle = 0; particle < particleCount; particle++)
    if (clusterOf[particle] >= 0) offer(particle, particle, 0)
  while (queue.size > 0) {
    const length = queue.leastPriority
    const particle = queue.pop()
    const entry = 2 * particle + settled[particle]
    // An offer is stale once a shorter path has taken its entry.
    if (settled[particle] > 1 || lengths[entry] !== length) continue
    settled[particle]++
    for (let i = starts[particle]; i < starts[particle + 1]; i++) {
      const next = triangles[nextCorner(corners[i])]
      const previous = triangles[previousCorner(corners[i])]
      reach(entry, next, previous)
      reach(entry, previous, next)
    }
  }
  return { sources, lengths }
}

/** The distance to c from a source that lies beyond edge ab, or Infinity if the straight line misses the edge. */
function unfold(rest: Coordinates, a: number, b: number, c: number, toA: number, toB: number): number {
  // In the triangle's plane, with a at the origin and b along x.
  const base = distance(rest, a, b)
  const x = dot(rest, a, b, c) / base
  const y = Math.sqrt(dot(rest, a, c, c) - x * x)
  const sourceX = (toA * toA - toB * toB + base * base) / (2 * base)
  const sourceY = Math.sqrt(toA * toA - sourceX * sourceX)
  const crossing = sourceX + ((x - sourceX) * sourceY) / (y + sourceY)
  return crossing >= 0 && crossing <= base ? Math.sqrt((x - sourceX) ** 2 + (y + sourceY) ** 2) : Infinity
}
