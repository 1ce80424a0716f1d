// Two leaves that were tested have a clearance: how much closer any of their pairs may come before it matters. They
// are not tested again until their motion relative to each other has used that up. For centres c, and the distance w
// that a leaf's vertices have travelled about its centre, no two of their points have come closer by more than
//   |Δ(c₁ − c₂)| + Δw₁ + Δw₂
// A leaf has one clearance from the whole of an obstacle that stands still.
import { Points } from '../lib/arrays'
import { minus } from '../lib/lanes'
import { allocate, KEPT, newInts } from '../lib/memory'
import { dot, fmin, length } from '../lib/point'
import { CollisionMesh } from '../records/collision-mesh'
import { RELISTED, SweptLeaf } from './swept-tree'

/** The clearances that a leaf keeps, each under a key that is not 0. One that is pushed out only costs a test. */
const ENTRIES: i32 = 16
/** Cells. A wider skin takes in the next row of triangles. */
export const MAX_SKIN: f32 = 0.2
/** The passes of its present motion for which a skin is meant to last, and the fewest for which it is worth having. */
const SKIN_PASSES: f32 = 6
const MIN_SKIN_PASSES: f32 = 2.5

@unmanaged
export class Clearance {
  /** The second leaf's centre less the first's, and the sum of their travels, when they were tested. */
  offset: v128
  travel: f64
  /** Metres. */
  slack: f32
  /** RELISTED if a pair is near enough to be a contact: the test that lists it anew cannot be skipped. */
  touching: i32

  /** Whether two leaves need no test in this pass. */
  @inline holds(a: SweptLeaf, b: SweptLeaf): i32 {
    const left = this.slack - f32(a.travel + b.travel - this.travel)
    const square = left * abs(left)
    const atStart = minus(minus(b.startCentre, a.startCentre), this.offset)
    const atEnd = minus(minus(b.centre, a.centre), this.offset)
    const kept = i32(dot(atStart, atStart) < square) & i32(dot(atEnd, atEnd) < square)
    return kept & i32((this.touching & (a.flags | b.flags)) === 0)
  }

  /** Begins a test, which will lower the slack by each pair that it finds. */
  renew(a: SweptLeaf, b: SweptLeaf, slack: f32): void {
    this.offset = minus(b.centre, a.centre)
    this.travel = a.travel + b.travel
    this.slack = slack
    this.touching = 0
  }

  limit(slack: f32, touching: i32): void {
    this.slack = fmin(this.slack, slack)
    this.touching |= touching * RELISTED
  }
}

export function buildClearances(mesh: CollisionMesh): void {
  const count = ENTRIES * mesh.surface.tree.leafCount
  mesh.clearanceKeys = newInts(count, KEPT)
  mesh.clearances = allocate(count * offsetof<Clearance>(), KEPT)
}

export function forgetClearances(mesh: CollisionMesh): void {
  mesh.clearanceKeys.clear(ENTRIES * mesh.surface.tree.leafCount)
}

/** Whether a leaf has a clearance from another that holds. It has no branch, so that several can be fetched at once. */
export function isClear(mesh: CollisionMesh, a: SweptLeaf, b: SweptLeaf, key: i32): i32 {
  const found = entriesWith(mesh, a.index, key)
  return i32(found !== 0) & entryAt(mesh, a.index, ctz(found) & (ENTRIES - 1)).holds(a, b)
}

/** The entry for a leaf and what a key names. If there is none, it takes one; `turn` picks that if all are in use. */
export function clearanceOf(mesh: CollisionMesh, leaf: i32, key: i32, turn: i32): Clearance {
  const entry = ctz(entriesWith(mesh, leaf, key) || entriesWith(mesh, leaf, 0) || 1 << (turn & (ENTRIES - 1)))
  mesh.clearanceKeys[ENTRIES * leaf + entry] = key
  return entryAt(mesh, leaf, entry)
}

function entryAt(mesh: CollisionMesh, leaf: i32, entry: i32): Clearance {
  return changetype<Clearance>(mesh.clearances + (ENTRIES * leaf + entry) * offsetof<Clearance>())
}

/** A mask of a leaf's entries that have a key. */
function entriesWith(mesh: CollisionMesh, leaf: i32, key: i32): i32 {
  const keys = changetype<Points>(mesh.clearanceKeys.from(ENTRIES * leaf))
  const wanted = i32x4.splat(key)
  const first = i16x8.narrow_i32x4_s(i32x4.eq(keys[0], wanted), i32x4.eq(keys[1], wanted))
  const last = i16x8.narrow_i32x4_s(i32x4.eq(keys[2], wanted), i32x4.eq(keys[3], wanted))
  return i8x16.bitmask(i8x16.narrow_i16x8_s(first, last))
}

/** Metres beyond its reach that a test looks, so that its result lasts. It is no use to leaves that move fast. */
export function skinFor(a: SweptLeaf, b: SweptLeaf, cell: f32): f32 {
  const apart = length(minus(minus(b.centre, b.startCentre), minus(a.centre, a.startCentre)))
  const motion = a.lastTravel + b.lastTravel + apart
  return MIN_SKIN_PASSES * motion < MAX_SKIN * cell ? fmin(MAX_SKIN * cell, SKIN_PASSES * motion) : 0
}
