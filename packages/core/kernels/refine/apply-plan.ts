// Makes the surface that the plan asks for, and moves the body's particles over to it.
import { Ints, Points } from '../lib/arrays'
import { minus, plus, splat } from '../lib/lanes'
import { KEPT, newBlanks, newFloats, newInts, newPoints, newRecord, padded, SCRATCH } from '../lib/memory'
import { along, midpoint, scaled } from '../lib/point'
import { spreadAreas } from '../mesh/areas'
import { findEdges } from '../mesh/edges'
import { Body } from '../records/body'
import { Refinement } from '../records/levels'
import { Surface, triangleOf } from '../records/surface'
import { buildTree } from '../spheres/build'
import { measureLeans } from './curvature'

// The sides of a triangle that run across the weave, as bits.
const BASE: i32 = 1
const LEGS: i32 = 6

/** The input's particles keep their numbers, and the others follow in the order of their nodes. */
export function applyPlan(refinement: Refinement, body: Body, before: Surface): Surface {
  const surface = newRecord<Surface>(KEPT)
  const oldNumbers = renumber(refinement, surface)
  surface.rest = carryOver(surface, refinement.base.rest, null, KEPT)
  refinement.surface = surface
  weaveTriangles(refinement, surface)
  spreadAreas(
    surface,
    (refinement.base.minArea * f32(refinement.levels.baseTriangles)) / f32(refinement.levels.triangleCount),
  )
  refinement.restLeans = newFloats(surface.triangleCount, KEPT)
  measureLeans(refinement, surface.rest, refinement.restLeans)

  const drift = meanOf(body.positions, body.previous, before)
  const centre = meanOf(body.positions, null, before)
  body.positions.copy(carryOver(surface, body.positions, oldNumbers, SCRATCH), padded(surface.particleCount))
  body.previous.copy(carryOver(surface, body.previous, oldNumbers, SCRATCH), padded(surface.particleCount))
  body.count = surface.particleCount
  // Masses are shared out anew, which shifts the momentum a little. Pinned cloth has none of its own to keep.
  let free = true
  for (let i = 0; i < surface.baseCount; i++) free = free && body.inverseMasses[i] > 0
  const excess = minus(meanOf(body.positions, body.previous, surface), drift)
  // So does the centre of mass, which can be put back while there is nothing to be pushed into.
  const shift = body.contacts > 0 ? splat(0) : minus(centre, meanOf(body.positions, null, surface))
  for (let i = 0; free && i < body.count; i++) {
    body.positions.add(i, shift)
    body.previous.add(i, plus(shift, excess))
  }
  return surface
}

/** Returns the number that each particle had before, or −1. */
function renumber(refinement: Refinement, surface: Surface): Ints {
  const levels = refinement.levels
  const particleOf = refinement.particleOf
  let count = levels.baseCount
  for (let node = count; node < levels.nodeCount; node++) count += i32(refinement.planned[node] === refinement.plan)
  const oldNumbers = newInts(count, SCRATCH)
  surface.particleCount = count
  surface.baseCount = levels.baseCount
  surface.splits = newInts(2 * count, KEPT)
  refinement.nodeOf = newInts(count, KEPT)
  for (let node = 0, particle = 0; node < levels.nodeCount; node++) {
    if (node >= levels.baseCount && refinement.planned[node] !== refinement.plan) {
      if (particleOf[node] >= 0) refinement.removedAt[node] = refinement.step
      particleOf[node] = -1
      continue
    }
    oldNumbers[particle] = particleOf[node]
    refinement.nodeOf[particle] = node
    for (let k = 0; k < 2; k++) surface.splits[2 * particle + k] = particleOf[levels.parents[2 * node + k]]
    particleOf[node] = particle++
  }
  return oldNumbers
}

/** A particle that had no number before is put midway between its parents. With no old numbers, only the input's had. */
function carryOver(surface: Surface, points: Points, oldNumbers: Ints | null, kept: bool): Points {
  const moved = newPoints(padded(surface.particleCount), kept)
  for (let i = 0; i < surface.particleCount; i++) {
    const old = i < surface.baseCount ? i : oldNumbers ? oldNumbers[i] : -1
    moved[i] = old >= 0 ? points[old] : midpoint(moved[surface.splits[2 * i]], moved[surface.splits[2 * i + 1]])
  }
  return moved
}

/** The mean by mass of some points, less some others. */
function meanOf(points: Points, others: Points | null, surface: Surface): v128 {
  let sum = splat(0)
  let area: f32 = 0
  for (let i = 0; i < surface.particleCount; i++) {
    sum = along(sum, others ? minus(points[i], others[i]) : points[i], surface.particleAreas[i])
    area += surface.particleAreas[i]
  }
  return scaled(sum, 1 / area)
}

function weaveTriangles(refinement: Refinement, surface: Surface): void {
  const base = refinement.base
  // A new particle cuts each triangle along its edge in two.
  let count = base.triangleCount
  for (let i = surface.baseCount; i < surface.particleCount; i++) {
    count += refinement.useStarts[refinement.nodeOf[i] + 1] - refinement.useStarts[refinement.nodeOf[i]]
  }
  const list = newRecord<TriangleList>(SCRATCH)
  list.refinement = refinement
  list.corners = newInts(3 * count, SCRATCH)
  list.sources = newInts(count, SCRATCH)
  list.biases = newInts(count, SCRATCH)
  for (let t = 0; t < base.triangleCount; t++) list.addParts(t, base.diagonalOf[t] >= 0)

  surface.triangleCount = count
  surface.cell = base.cell
  for (let t = list.deepest; t >= base.triangleCount; t = (t - base.triangleCount) >> 2) surface.cell /= 2
  const order = buildTree(surface, list.corners)
  findEdges(surface)
  refinement.sourceOf = newInts(count, KEPT)
  surface.biased = newInts(surface.edgeCount, KEPT)
  surface.diagonalOf = newBlanks(count, KEPT)
  for (let t = 0; t < count; t++) {
    const bias = list.biases[order[t]]
    const twin = surface.twinOf(3 * t)
    refinement.sourceOf[t] = list.sources[order[t]]
    for (let k = 0; k < 3; k++) surface.biased[surface.edgeOf[3 * t + k]] |= (bias >> k) & 1
    if (bias === BASE && twin % 3 === 0 && list.biases[order[triangleOf(twin)]] === BASE)
      surface.diagonalOf[t] = surface.edgeOf[3 * t]
  }
}

@unmanaged
class TriangleList {
  refinement: Refinement
  count: i32
  corners: Ints
  sources: Ints
  biases: Ints
  /** A triangle of the finest level in the list. */
  deepest: i32

  addParts(triangle: i32, woven: bool): void {
    const levels = this.refinement.levels
    const particleOf = this.refinement.particleOf
    const own = levels.corners.from(3 * triangle)
    const middles = levels.middles.from(3 * triangle)
    if (triangle >= levels.cutCount || particleOf[middles[0]] < 0) {
      this.add(triangle, own[0], own[1], own[2], woven ? BASE : 0)
      return
    }
    for (let half = 0; half < 2; half++) {
      if (particleOf[middles[1 + half]] < 0) {
        this.add(triangle, own[2 - half], own[2 * half], middles[0], woven ? LEGS : 0)
        continue
      }
      this.addParts(levels.quarter(triangle, 2 * half), woven)
      this.addParts(levels.quarter(triangle, 2 * half + 1), woven)
    }
  }

  private add(source: i32, a: i32, b: i32, c: i32, bias: i32): void {
    const particleOf = this.refinement.particleOf
    this.corners.setThree(this.count, particleOf[a], particleOf[b], particleOf[c])
    this.sources[this.count] = source
    this.biases[this.count++] = bias
    this.deepest = max(this.deepest, source)
  }
}
