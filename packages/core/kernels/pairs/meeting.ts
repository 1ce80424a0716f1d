// One kind of pair between two shells, and the queue of those whose boxes have met.
import { Ints } from '../lib/arrays'
import { larger } from '../lib/point'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { LEAST_GAP } from '../shapes/placed'
import { shiftBetween } from './sweep'

/** The share of the gap that is kept by all but a cloth's vertex that lies squarely over a face. */
const EDGE_GAP: f32 = 0.5
/** It is less on an obstacle, so that cloth rests on its own vertices, however many the obstacle has. */
const OBSTACLE_EDGE_GAP: f32 = 0.3
/** Pairs become contacts once they are within this share of the gap of touching. */
export const MARGIN: f32 = 0.25
/**
 * A particle that has moved less than this share of its gap is not checked. Between two tests of a pair, each side may so
 * move twice that, and a pair that is nearer than four times that, and a bit, is tight: it is checked every time.
 */
export const LEASH: f32 = 0.05
export const TIGHT: f32 = 5 * LEASH
export const QUEUE_LENGTH: i32 = 128

/** A pair is four particles: first a vertex or an edge of `one`, and then a triangle or an edge of `two`. */
@unmanaged
export class Meeting {
  /** Takes a point of `two` into the frame of `one`. */
  shift: v128
  check: Pass
  one: CollisionMesh
  two: CollisionMesh
  /** How many of the particles are `one`'s. */
  split: i32
  gap: f32
  /** The least and the most that a pair keeps apart, by how squarely it lies. */
  leastGap: f32
  mostGap: f32
  friction: f32
  count: i32
  queue: Ints

  begin(check: Pass, one: CollisionMesh, two: CollisionMesh, split: i32): void {
    const thickness = larger(larger(one.body.thickness, two.body.thickness), LEAST_GAP)
    this.check = check
    this.one = one
    this.two = two
    this.split = split
    this.shift = shiftBetween(one.body, two.body)
    this.gap = one === two ? one.gap : thickness
    this.leastGap = this.gap * (one.round ? 1 : one.driven || two.driven ? OBSTACLE_EDGE_GAP : EDGE_GAP)
    this.mostGap = split === 1 && !one.driven ? this.gap : this.leastGap
    this.friction = sqrt<f32>(one.body.friction * two.body.friction)
    this.count = 0
  }

  /** How near boxes have to be. */
  get reach(): f32 {
    return this.mostGap + MARGIN * this.gap
  }

  shellOf(k: i32): CollisionMesh {
    return k < this.split ? this.one : this.two
  }
}

export const MEETING_BYTES: i32 = i32(offsetof<Meeting>()) + 16 * (QUEUE_LENGTH + 8)

/** Makes a meeting in static memory, with its queue behind it. */
export function meetingAt(address: usize): Meeting {
  const meeting = changetype<Meeting>(address)
  meeting.queue = changetype<Ints>(address + offsetof<Meeting>())
  return meeting
}
