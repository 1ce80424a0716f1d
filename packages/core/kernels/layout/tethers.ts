// Measures the cloth between each particle and the pins, or a grab, for springs/tethers.ts.
import { Ints } from '../lib/arrays'
import { groupByKey } from '../lib/groups'
import { KEPT, newBlanks, newFloats, newInts, newRecord, padded, SCRATCH } from '../lib/memory'
import { distance, fmax, fmin, midpoint } from '../lib/point'
import { findGeodesics, Geodesics } from '../mesh/geodesics'
import { Body } from '../records/body'
import { Grab, Pins, Tethers } from '../records/springs'
import { Surface } from '../records/surface'
import { TINY } from '../records/tolerances'
import { restoreScales } from '../strain/mass-scaling'

/** Cells from the middle of its edge within which a particle is on it. */
const STRAIGHT: f32 = 0.02

/** Sets each particle's inverse mass from its area, or to 0 if it is pinned. */
export function weigh(body: Body, surface: Surface, pins: Pins, density: f32): void {
  for (let i = 0; i < body.count; i++) body.inverseMasses[i] = 1 / (density * surface.particleAreas[i])
  for (let i = 0; i < pins.count; i++) body.inverseMasses[pins.particles[i]] = 0
  for (let i = body.count; i < padded(body.count); i++) body.inverseMasses[i] = 0
  body.pinnedSplitCount = 0
  for (let i = surface.baseCount; i < body.count; i++) {
    const a = surface.splits[2 * i]
    const b = surface.splits[2 * i + 1]
    if (body.inverseMasses[a] + body.inverseMasses[b] > 0) continue
    // An edge that was already bent when its ends were pinned stays free: made straight, it could cut through something.
    if (distance(body.positions[i], midpoint(body.positions[a], body.positions[b])) > STRAIGHT * body.cell) continue
    body.inverseMasses[i] = 0
    body.pinnedSplits[body.pinnedSplitCount++] = i
  }
  restoreScales(body)
}

/** Ties each particle to its nearest pin, and in a `next` set to the nearest of any other cluster of pins. */
export function buildTethers(surface: Surface, pins: Pins): Tethers | null {
  if (pins.count === 0) return null
  const paths = findGeodesics(surface, findClusters(surface, pins))
  const nearest = tie(paths, 0)
  if (nearest) nearest.next = tie(paths, 1)
  return nearest
}

/** Ties each particle to the one that is grabbed. */
export function buildGrabTethers(surface: Surface, particle: i32): Tethers | null {
  const clusterOf = newBlanks(surface.particleCount, SCRATCH)
  clusterOf[particle] = 0
  return tie(findGeodesics(surface, clusterOf), 0)
}

/** Sets the lengths of a grab's tethers. A pinned particle's is Infinity, so that the grab never pulls it. */
export function fitGrab(body: Body, grab: Grab, tethers: Tethers): void {
  grab.lengths = newFloats(padded(body.count), KEPT)
  for (let i = 0; i < padded(body.count); i++) {
    grab.lengths[i] = body.inverseMasses[i] > 0 ? body.slack * tethers.lengths[i] : Infinity
  }
}

/**
 * Gives the tethers of the input's particles to a refined surface. Each new particle takes the nearer of its parents'
 * anchors, and the larger of their detours: their length of cloth over the straight line.
 */
export function extendTethers(surface: Surface, base: Tethers | null): Tethers | null {
  if (!base || surface.particleCount === surface.baseCount) return base
  const rest = surface.rest
  const tethers = newTethers(surface.particleCount)
  const anchors = tethers.anchors
  const lengths = tethers.lengths
  for (let i = 0; i < surface.baseCount; i++) {
    anchors[i] = base.anchors[i]
    lengths[i] = base.lengths[i]
  }
  for (let i = surface.baseCount; i < surface.particleCount; i++) {
    const a = surface.splits[2 * i]
    const b = surface.splits[2 * i + 1]
    if (lengths[a] + lengths[b] === 0 || lengths[a] + lengths[b] === Infinity) {
      lengths[i] = lengths[a] + lengths[b]
      continue
    }
    const viaA = distance(rest[i], rest[anchors[a]])
    const viaB = distance(rest[i], rest[anchors[b]])
    const detourA = lengths[a] / (distance(rest[a], rest[anchors[a]]) + TINY)
    const detourB = lengths[b] / (distance(rest[b], rest[anchors[b]]) + TINY)
    anchors[i] = anchors[viaA < viaB ? a : b]
    lengths[i] = fmin(viaA, viaB) * fmax(1, fmax(detourA, detourB))
  }
  tethers.next = extendTethers(surface, base.next)
  return tethers
}

/** Returns null if no particle has a source but itself. */
function tie(paths: Geodesics, rank: i32): Tethers | null {
  const tethers = newTethers(paths.surface.particleCount)
  let used = false
  for (let i = 0; i < paths.surface.particleCount; i++) {
    if (paths.clusterOf[i] >= 0) continue
    tethers.lengths[i] = paths.lengthOf(2 * i + rank)
    if (paths.sources[2 * i + rank] < 0) continue
    tethers.anchors[i] = paths.sources[2 * i + rank]
    used = true
  }
  return used ? tethers : null
}

/** Each particle starts as its own anchor. */
function newTethers(count: i32): Tethers {
  const tethers = newRecord<Tethers>(KEPT)
  tethers.anchors = newInts(padded(count), KEPT)
  tethers.lengths = newFloats(padded(count), KEPT)
  for (let i = 0; i < padded(count); i++) tethers.anchors[i] = i
  return tethers
}

/** Pins that are joined by edges are one cluster. Free particles get −1. */
function findClusters(surface: Surface, pins: Pins): Ints {
  const unseen = surface.particleCount
  const clusterOf = newBlanks(surface.particleCount, SCRATCH)
  const endsAt = groupByKey(surface.ends, 2 * surface.edgeCount, surface.particleCount)
  const open = newInts(pins.count, SCRATCH)
  for (let i = 0; i < pins.count; i++) clusterOf[pins.particles[i]] = unseen
  for (let first = 0; first < pins.count; first++) {
    if (clusterOf[pins.particles[first]] !== unseen) continue
    open[0] = pins.particles[first]
    clusterOf[open[0]] = first
    for (let size = 1; size > 0; ) {
      const particle = open[--size]
      for (let i = endsAt.starts[particle]; i < endsAt.starts[particle + 1]; i++) {
        const neighbour = surface.ends[endsAt.items[i] ^ 1]
        if (clusterOf[neighbour] !== unseen) continue
        clusterOf[neighbour] = first
        open[size++] = neighbour
      }
    }
  }
  return clusterOf
}
