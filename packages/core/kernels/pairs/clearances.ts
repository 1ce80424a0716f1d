// A leaf that was tested against an obstacle that stands still has a clearance: how much closer any of their pairs may
// come before it matters. It is not tested again until its particles' paths have used that up.
import { Ints } from '../lib/arrays'
import { allocate, KEPT, newInts } from '../lib/memory'
import { fmin } from '../lib/point'
import { CollisionMesh } from '../records/collision-mesh'
import { RELISTED, SweptLeaf } from './swept-tree'

/** The obstacles that a leaf keeps a clearance from, each under its serial. One that is pushed out only costs a test. */
const ENTRIES: i32 = 4

@unmanaged
export class Clearance {
  /** The leaf's travel when it was tested. */
  travel: f64
  /** Metres. */
  slack: f32
  /** RELISTED if a pair is near enough to be a contact: the test that lists it anew cannot be skipped. */
  touching: i32

  /** Whether the leaf needs no test in this pass. */
  holds(leaf: SweptLeaf): bool {
    return f32(leaf.travel - this.travel) < this.slack && !(this.touching & leaf.flags)
  }

  /** Begins a test, which will lower the slack by each pair that it finds. */
  renew(leaf: SweptLeaf, slack: f32): void {
    this.travel = leaf.travel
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

/** A leaf's clearance from an obstacle. If it has none, it takes an entry that does not hold. */
export function clearanceOf(mesh: CollisionMesh, leaf: i32, serial: i32): Clearance {
  const keys = mesh.clearanceKeys.from(ENTRIES * leaf)
  const found = i32x4.bitmask(i32x4.eq(keys.four(0), i32x4.splat(serial)))
  const entry = found ? ctz(found) : oldestOf(keys)
  const clearance = changetype<Clearance>(mesh.clearances + (ENTRIES * leaf + entry) * offsetof<Clearance>())
  if (!found) clearance.slack = 0
  keys[entry] = serial
  return clearance
}

function oldestOf(keys: Ints): i32 {
  let oldest = 0
  for (let entry = 1; entry < ENTRIES; entry++) if (u32(keys[entry]) < u32(keys[oldest])) oldest = entry
  return oldest
}
