// Lengths of cloth, by Dijkstra's search. Paths along edges would be up to 41% too long, so a path also crosses a
// triangle whose other two corners know their distance to the same source (Novotni and Klein 2002).
import { Floats, Ints } from '../lib/arrays'
import { groupByKey } from '../lib/groups'
import { minus } from '../lib/lanes'
import { newBlanks, newFloats, newInts, newRecord, SCRATCH } from '../lib/memory'
import { MinHeap } from '../lib/min-heap'
import { cross, distance, dot, fmax, fmin, length } from '../lib/point'
import { nextCorner, Surface } from '../records/surface'

/** A path has to be shorter by more than rounding to replace another. */
const SHORTER: f32 = 0.999999

/** Entry 2p is particle p's nearest source, and 2p + 1 its nearest in any other cluster. */
@unmanaged
export class Geodesics {
  /** −1 where there is none. */
  sources: Ints
  lengths: Floats
  surface: Surface
  clusterOf: Ints
  /** How many of each particle's entries are final. */
  settled: Ints
  queue: MinHeap

  /** Never less than the straight line, so that a surface at rest is never too long. */
  lengthOf(entry: i32): f32 {
    const rest = this.surface.rest
    return this.sources[entry] < 0
      ? Infinity
      : fmax(this.lengths[entry], distance(rest[entry >> 1], rest[this.sources[entry]]))
  }

  /** Reaches `to` from entry `from`, in a triangle whose third corner is `other`. */
  reach(from: i32, other: i32, to: i32): void {
    const source = this.sources[from]
    if (this.settled[to] > 1 || (this.settled[to] > 0 && this.sameCluster(2 * to, source))) return
    const rest = this.surface.rest
    let path = this.lengths[from] + distance(rest[from >> 1], rest[to])
    const known = this.sources[2 * other] === source ? 2 * other : 2 * other + 1
    if (this.sources[known] === source) {
      path = fmin(path, unfold(rest[from >> 1], rest[other], rest[to], this.lengths[from], this.lengths[known]))
    }
    this.offer(to, source, path)
  }

  offer(particle: i32, source: i32, path: f32): void {
    let at = 2 * particle
    const rival = this.sources[at] >= 0 && !this.sameCluster(at, source)
    if (this.settled[particle] > 0 || !(path < this.lengths[at] * SHORTER)) {
      if (!rival || !(path < this.lengths[++at] * SHORTER)) return
    } else if (rival) {
      this.sources[at + 1] = this.sources[at]
      this.lengths[at + 1] = this.lengths[at]
    }
    this.sources[at] = source
    this.lengths[at] = path
    this.queue.push(particle, path)
  }

  private sameCluster(entry: i32, source: i32): bool {
    return this.clusterOf[this.sources[entry]] === this.clusterOf[source]
  }
}

/** `clusterOf` is −1 for each particle that is no source. */
export function findGeodesics(surface: Surface, clusterOf: Ints): Geodesics {
  const count = surface.particleCount
  const corners = groupByKey(surface.triangles, 3 * surface.triangleCount, count)
  const paths = newRecord<Geodesics>(SCRATCH)
  paths.surface = surface
  paths.clusterOf = clusterOf
  paths.sources = newBlanks(2 * count, SCRATCH)
  paths.lengths = newFloats(2 * count, SCRATCH)
  paths.settled = newInts(count, SCRATCH)
  // Each corner makes two offers for each of its particle's two entries.
  paths.queue = MinHeap.holding(count + 12 * surface.triangleCount)
  for (let entry = 0; entry < 2 * count; entry++) paths.lengths[entry] = Infinity
  for (let particle = 0; particle < count; particle++) if (clusterOf[particle] >= 0) paths.offer(particle, particle, 0)

  while (paths.queue.size > 0) {
    const path = paths.queue.priorities[0]
    const particle = paths.queue.pop()
    const entry = 2 * particle + paths.settled[particle]
    // An offer is stale once a shorter path has taken its entry.
    if (paths.settled[particle] > 1 || paths.lengths[entry] !== path) continue
    paths.settled[particle] += 1
    for (let i = corners.starts[particle]; i < corners.starts[particle + 1]; i++) {
      const next = surface.triangles[nextCorner(corners.items[i])]
      const previous = surface.apexOf(corners.items[i])
      paths.reach(entry, next, previous)
      paths.reach(entry, previous, next)
    }
  }
  return paths
}

/** The distance to c from a source that lies beyond edge ab, or Infinity if the straight line misses the edge. */
function unfold(a: v128, b: v128, c: v128, toA: f64, toB: f64): f32 {
  // In the triangle's plane, with a at the origin and b along x.
  const base: f64 = distance(a, b)
  const x = f64(dot(minus(b, a), minus(c, a))) / base
  const y = f64(length(cross(minus(b, a), minus(c, a)))) / base
  const sourceX = (toA * toA - toB * toB + base * base) / (2 * base)
  const sourceY = sqrt(toA * toA - sourceX * sourceX)
  const crossing = sourceX + ((x - sourceX) * sourceY) / (y + sourceY)
  if (!(crossing >= 0 && crossing <= base)) return Infinity
  return f32(sqrt((x - sourceX) * (x - sourceX) + (y + sourceY) * (y + sourceY)))
}
