// Candidate pairs of one kind between two meshes, which wait for the narrow phase, and the settings that they share.
import { Ints } from '../lib/arrays'
import { fmax } from '../lib/point'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { CONTACT_MARGIN, EDGE_GAP, MIN_GAP, OBSTACLE_EDGE_GAP } from '../records/tolerances'
import { Clearance } from './clearances'
import { shiftBetween } from './shift'

export const QUEUE_LENGTH: i32 = 128

/**
 * A pair is four particles: first a vertex or an edge of `one`, and then a triangle or an edge of `two`. The pairs
 * follow the queue in memory.
 */
@unmanaged
export class PairQueue {
  /** Takes a point of `two` into the frame of `one`. */
  shift: v128
  pass: Pass
  one: CollisionMesh
  two: CollisionMesh
  /** How many of the particles are `one`'s. */
  split: i32
  gap: f32
  /** Metres that a pair keeps apart: `maxGap` for a vertex squarely over a face, down to `minGap` beside it. */
  minGap: f32
  maxGap: f32
  friction: f32
  count: i32
  /** Of the leaf that is being tested, against an obstacle that stands still. */
  clearance: Clearance | null

  get pairs(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<PairQueue>())
  }
  /** For each pair, the address of its leaf's clearance. */
  get clearances(): Ints {
    return this.pairs.from(4 * (QUEUE_LENGTH + 4))
  }

  /** For each vertex's pair, the index of its triangle. */
  get triangles(): Ints {
    return this.clearances.from(QUEUE_LENGTH + 4)
  }

  begin(pass: Pass, one: CollisionMesh, two: CollisionMesh, split: i32): void {
    const thickness = fmax(fmax(one.body.thickness, two.body.thickness), MIN_GAP)
    this.pass = pass
    this.one = one
    this.two = two
    this.split = split
    this.shift = shiftBetween(one.body, two.body)
    this.gap = one === two ? one.gap : thickness
    this.minGap = this.gap * (one.round ? 1 : one.driven || two.driven ? OBSTACLE_EDGE_GAP : EDGE_GAP)
    this.maxGap = split === 1 && !one.driven ? this.gap : this.minGap
    this.friction = sqrt<f32>(one.body.friction * two.body.friction)
    this.count = 0
    this.clearance = null
  }

  /** How near boxes have to be. */
  get reach(): f32 {
    return this.maxGap + CONTACT_MARGIN * this.gap
  }

  /** The same for edges, and for a vertex beside a face. */
  get edgeReach(): f32 {
    return this.minGap + CONTACT_MARGIN * this.gap
  }

  meshOf(k: i32): CollisionMesh {
    return k < this.split ? this.one : this.two
  }
}

export const QUEUE_BYTES: i32 = i32(offsetof<PairQueue>()) + 24 * (QUEUE_LENGTH + 4)
