// Lays out the edges for strain/limit.ts.
import { groupByKey } from '../lib/groups'
import { KEPT, keepInts, newFloats, newInts, newRecord } from '../lib/memory'
import { fmin } from '../lib/point'
import { edgeLength } from '../mesh/areas'
import { Body } from '../records/body'
import { JAMMED } from '../records/constants'
import { StrainLimit } from '../records/strain'
import { Surface } from '../records/surface'
import { CONTACT_STRAIN, SOFT_STRAIN, TINY } from '../records/tolerances'

/** A diagonal's range, as a share of its rest length. It has jammed before it counts as strained at all. */
const DIAGONAL_RANGE: f32 = 0.55

export function buildStrainLimit(surface: Surface): StrainLimit {
  const limit = newRecord<StrainLimit>(KEPT)
  const count = (surface.edgeCount + 3) & ~3
  const endsAt = groupByKey(surface.ends, 2 * surface.edgeCount, surface.particleCount)
  limit.edgeCount = count
  limit.ends = newInts(2 * count, KEPT)
  for (let i = 0; i < 2 * count; i++)
    limit.ends[i] = i < 2 * surface.edgeCount ? surface.ends[i] : surface.particleCount
  limit.firstEdges = keepInts(endsAt.starts, surface.particleCount + 1)
  limit.edges = newInts(2 * surface.edgeCount, KEPT)
  for (let i = 0; i < 2 * surface.edgeCount; i++) limit.edges[i] = endsAt.items[i] >> 1
  limit.bases = newFloats(count, KEPT)
  limit.ranges = newFloats(count, KEPT)
  limit.queue = newInts(count, KEPT)
  limit.queued = newInts(count, KEPT)
  limit.noted = newInts(count, KEPT)
  return limit
}

/** `give` is the factor by which the fabric may stretch unstrained. Without `shears`, diagonals have no limit. */
export function tuneStrainLimit(body: Body, surface: Surface, limit: StrainLimit, give: f32, shears: bool): void {
  const soft = give * (1 + SOFT_STRAIN)
  const contact = give * (1 + CONTACT_STRAIN)
  body.stretchedSquare = soft * soft
  let shortest: f32 = Infinity
  for (let i = 0; i < body.count; i++) body.touchOf(i).shortestEdge = Infinity
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    const rest = edgeLength(surface, edge) + TINY
    const biased = surface.biased[edge] !== 0
    const free = body.inverseMasses[limit.ends[2 * edge]] + body.inverseMasses[limit.ends[2 * edge + 1]] > 0
    limit.bases[edge] = !free || (biased && !shears) ? Infinity : give * rest * (biased ? JAMMED : 1)
    limit.ranges[edge] = rest * (biased ? DIAGONAL_RANGE : 1)
    if (free) shortest = fmin(shortest, rest)
    for (let k = 0; k < 2; k++) {
      const touch = body.touchOf(limit.ends[2 * edge + k])
      touch.shortestEdge = fmin(touch.shortestEdge, rest)
    }
  }
  body.strainedExcess = (contact * contact - soft * soft) * shortest * shortest
}
