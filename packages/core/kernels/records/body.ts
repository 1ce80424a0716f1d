import { Floats, Ints, Points } from '../lib/arrays'
import { min, plus } from '../lib/lanes'
import { along, fmax, length, scaled, withW } from '../lib/point'
import { StrainState } from '../strain/state'
import { Tethers } from './springs'
import { Tally } from './tally'
import { TOUCH_BYTES, Touch } from './touch'
import { Tree } from './tree'

/**
 * Triangles over particles, about a local origin. Each array of particles is padded to whole batches of four with at
 * least one idle particle, at index `count`, which fills the empty lanes of other batches.
 */
@unmanaged
export class Body extends StrainState {
  originX: f64
  originY: f64
  originZ: f64

  count: i32
  positions: Points
  /** Positions one substep ago. With `positions` they hold the velocity, as Verlet's method has it. */
  previous: Points
  /** Positions when the step began. */
  started: Points
  /** The moves of this substep before they were corrected: see strain/energy.ts. */
  predicted: Points
  /** The particles that have added mass: see strain/mass-scaling.ts. */
  scaledParticles: Ints
  scaledCount: i32
  /** 1/kg; 0 for a particle that is pinned. */
  inverseMasses: Floats

  /** The first two are the surface's. `pinnedSplits` lists the added particles whose parents are both pinned. */
  baseCount: i32
  splits: Ints
  pinnedSplits: Ints
  pinnedSplitCount: i32

  triangleCount: i32
  /** Three particles each, in the order of the tree's leaves, and then four of the idle particle. */
  triangles: Ints

  tree: Tree
  /** The positions that the tree was last fitted to. */
  fitted: Points
  /** A ball that holds each particle's move from there, and the radius at which the tree is fitted again. */
  strayed: v128
  margin: f32
  /** A ball that holds each particle's move in this substep. */
  moves: v128
  /** The longest path of a particle in this substep, or a little more. */
  travel: f32
  /** Metres: the farthest that any particle has moved since the last collision pass. */
  drift: f32
  /** The typical length of an edge. */
  cell: f32
  /** Metres. A shorter edge is always under high tension, and its strain says little about the cloth around it. */
  sliver: f32
  /** The mean of λ w / length over the threads, summed over this step. It is the square of the cells that a wave crosses. */
  tension: f32
  /** The mean depth, in gaps, from which its contacts with meshes were pushed out, summed over this step. */
  pressure: f32

  /** To the nearest pins, or null. */
  tethers: Tethers | null
  /** The lengths of tethers are multiplied by this, to leave the fabric its own stretch. */
  slack: f32
  /** Rises from 0 to 1 while a pile only trembles. Its contacts then last longer, so that it can sleep. */
  drowsiness: f32
  /** Seconds. */
  substep: f32
  thickness: f32
  /** The share of its thickness by which analytic colliders let it sink in for now. */
  leeway: f32
  friction: f32

  /** A version number: it rises with each step, and whenever else the body moves. */
  stamp: i32
  /** For each particle, the stamp of the last step in which it touched something. */
  touched: Ints
  /** Particles that have touched something in this step. */
  contacts: i32
  /** Counts its substeps. */
  serial: i32
  /** A `Touch` for each particle of a mover. */
  touches: usize
  /** The substep in which the edges were last searched after contacts, and in which none was then too long. */
  searchedAt: i32
  followedAt: i32
  /** Whether an edge has been strained in this step or the last. Only then do contacts go by each particle's `Touch`. */
  strained: i32
  /** Whether strain brings no more substeps. Only then is cloth that stays strained caught. */
  exhausted: i32
  /** The substep in which a contact last found any particle compressed. */
  compressedAt: i32
  /** The last substep in which particles were moved without their neighbours, and that by which springs have mended it. */
  correctedAt: i32
  mendedBy: i32
  /** The substep until which any particle is released. */
  releasedUntil: i32
  /** The worst strain in this step: of any edge, and with slivers counted as if they were longer. */
  worstStrain: f32
  strain: f32
  /** The same among the edges that touch something: since the last step began, and since this one did. */
  contactStrain: f32
  nextContactStrain: f32
  /** m/s of the fastest thing that has lately driven it. */
  drivingSpeed: f32
  /** The share of that which is remembered after a step. */
  driveRetention: f32
  /** m/s that gravity and the wind can give a particle, beside the speed of the whole. */
  freeSpeed: f32
  /** Particles that have given way in this step: released, or crushed into an obstacle. */
  gaveWay: i32
  /** How often in this step a triangle has begun a substep with an analytic shape through it. */
  pierced: i32
  /** Spheres tested in this step. */
  sphereTests: i32
  /** Its number among the bodies of the world. */
  slot: i32
  /** A tally for each body that has touched it in this step, and the index of the last that was asked for. */
  tallies: usize
  tallyCount: i32
  tallyRoom: i32
  lastTally: i32

  mark(particle: i32): void {
    this.contacts += i32(this.touched[particle] !== this.stamp)
    this.touched[particle] = this.stamp
  }

  /** Marks the particles of a batch whose bits are set. Which those are is hard to predict, so it has no branch. */
  markFour(batch: Ints, bits: i32): void {
    const stamps = this.touched
    let fresh = 0
    for (let lane = 0; lane < 4; lane++) {
      const before = stamps[batch[lane]]
      const after = before + ((bits >> lane) & 1) * (this.stamp - before)
      stamps[batch[lane]] = after
      fresh += i32(after !== before)
    }
    this.contacts += fresh
  }

  /** Marks a particle as touched, and tallies the move that the body in `slot` gave it. */
  touch(particle: i32, slot: i32, move: v128): void {
    this.mark(particle)
    this.tally(slot, this.positions[particle], scaled(move, 1 / this.inverseMasses[particle]))
  }

  /** Notes that something that drives it moves some metres in a substep. */
  drive(move: f32): void {
    this.drivingSpeed = fmax(this.drivingSpeed, move / this.substep)
  }

  touchOf(particle: i32): Touch {
    return changetype<Touch>(this.touches + particle * TOUCH_BYTES)
  }

  /** Whether any particle may be slipping or released. */
  get yielding(): bool {
    return this.strained !== 0 || this.serial < this.releasedUntil
  }

  /** Bodies come up in the same order in each substep, so the search goes on from where the last one ended. */
  tallyOf(slot: i32): Tally {
    const count = this.tallyCount
    for (let left = count, index = this.lastTally; left > 0; left--, index++) {
      if (index >= count) index = 0
      if (this.tallyAt(index).slot !== slot) continue
      this.lastTally = index
      return this.tallyAt(index)
    }
    assert(count < this.tallyRoom, 'A body was touched by one that the broad phase did not list.')
    this.lastTally = min(count, this.tallyRoom - 1)
    this.tallyCount = this.lastTally + 1
    const tally = this.tallyAt(this.lastTally)
    tally.push = tally.place = f32x4.splat(0)
    tally.slot = slot
    return tally
  }

  private tallyAt(index: i32): Tally {
    return changetype<Tally>(this.tallies + index * ((offsetof<Tally>() + 15) & ~15))
  }

  tally(slot: i32, place: v128, push: v128): void {
    const tally = this.tallyOf(slot)
    tally.push = plus(tally.push, push)
    tally.place = along(tally.place, withW(place, 1), length(push))
  }
}
