// Measures the cloth between each particle and the pins, or a hand, for springs/tethers.ts.
import { Ints } from '../lib/arrays'
import { groupByKey } from '../lib/groups'
import { KEPT, newBlanks, newFloats, newInts, newRecord, padded, SCRATCH } from '../lib/memory'
import { findGeodesics, Geodesics } from '../mesh/geodesics'
import { Body } from '../records/body'
import { Hand, Pins, Tethers } from '../records/springs'
import { Surface } from '../records/surface'

/** Gives each particle the mass of its area, and takes it from those that are pinned. */
export function weigh(body: Body, surface: Surface, pins: Pins, density: f32): void {
  for (let i = 0; i < body.count; i++) body.inverseMasses[i] = 1 / (density * surface.particleAreas[i])
  for (let i = 0; i < pins.count; i++) body.inverseMasses[pins.particles[i]] = 0
}

/** Ties each particle to its nearest pin, and in a `next` set to the nearest of any other cluster of pins. */
export function buildTethers(surface: Surface, pins: Pins): Tethers | null {
  if (pins.count === 0) return null
  const paths = findGeodesics(surface, findClusters(surface, pins))
  const nearest = tie(paths, 0)
  if (nearest) nearest.next = tie(paths, 1)
  return nearest
}

export function measureHand(body: Body, surface: Surface, hand: Hand): void {
  const clusterOf = newBlanks(body.count, SCRATCH)
  clusterOf[hand.particle] = 0
  const paths = findGeodesics(surface, clusterOf)
  hand.lengths = newFloats(padded(body.count), KEPT)
  for (let i = 0; i < padded(body.count); i++) {
    hand.lengths[i] = body.inverseMasses[i] > 0 ? body.slack * paths.lengthOf(2 * i) : Infinity
  }
}

/** A particle that is pinned, or that no pin reaches, is its own anchor. Returns null if every one is. */
function tie(paths: Geodesics, rank: i32): Tethers | null {
  const count = paths.surface.particleCount
  const tethers = newRecord<Tethers>(KEPT)
  tethers.anchors = newInts(padded(count), KEPT)
  tethers.lengths = newFloats(padded(count), KEPT)
  let used = false
  for (let i = 0; i < padded(count); i++) {
    const source = i < count && paths.clusterOf[i] < 0 ? paths.sources[2 * i + rank] : -1
    tethers.anchors[i] = source < 0 ? i : source
    if (source < 0) continue
    tethers.lengths[i] = paths.lengthOf(2 * i + rank)
    used = true
  }
  return used ? tethers : null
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
