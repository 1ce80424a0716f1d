import { groupsMeet } from '../body/groups.js'
import type { Mover } from '../body/mover.js'
import { Ball } from '../colliders/ball.js'
import type { ColliderState } from '../colliders/collider-state.js'
import { type Box, boxesOverlap, newBox } from '../math/box.js'
import { SlotList } from './list.js'

/** A box that a mover does not leave in this step, and all that it may meet there. */
export class Reach {
  readonly mover: Mover
  readonly slot: number
  readonly box: Box = newBox()
  /** Analytic colliders, balls included. */
  readonly shapes: SlotList<ColliderState> = new SlotList()
  readonly meshes: SlotList<ColliderState> = new SlotList()
  /** Each of these is in the same island, or sleeps and may join it. */
  readonly movers: SlotList<Reach> = new SlotList()
  /** Metres that the fastest of them all moves in this step. */
  push: number = 0
  /** Rises when a mesh that it may meet has jumped or changed, so that what was known of its contacts no longer holds. */
  epoch: number = 0
  /** The broad phase's count of changes when it last looked for those. */
  reviewed: number = 0
  /** The number of its island. Numbers from earlier steps are lower than any of this one. */
  island: number = -1
  /** Whether its pins have carried it off since the islands were found. It meets no mover for the rest of the step. */
  carriedOff: boolean = false
  /** Where it is, and may be pushed to, in this substep. */
  readonly swept: Box = newBox()

  constructor(mover: Mover) {
    this.mover = mover
    this.slot = mover.body.slot
  }

  /** Whether it meets anything but analytic colliders. */
  get meetsMeshes(): boolean {
    return this.mover.selfCollision || this.meshes.count + this.movers.count > 0
  }

  /** Drops what it no longer reaches, and the contacts that may point there. */
  prune(open: boolean): void {
    this.shapes.prune(keepsShape, this)
    const lostMesh = this.meshes.prune(keepsMesh, this)
    const lostMover = this.movers.prune(open ? keepsMover : keepsNone, this)
    if (lostMesh || (lostMover && this.mover.selfCollision)) this.mover.collisionMesh?.dropContacts()
  }
}

/** Whether two movers push each other. */
export function moversMeet(a: Mover, b: Mover): boolean {
  return a !== b && ((a.selfCollision && b.selfCollision) || a instanceof Ball || b instanceof Ball) && groupsMeet(a, b)
}

/** A ball is listed anew with its mover. */
function keepsShape(collider: ColliderState, reach: Reach): boolean {
  return !collider.obstacle && !collider.ball && reachesCollider(reach, collider)
}

function keepsMesh(collider: ColliderState, reach: Reach): boolean {
  return collider.obstacle !== undefined && reachesCollider(reach, collider)
}

function keepsMover(other: Reach, reach: Reach): boolean {
  return !other.mover.arena.isFreed && reachesMover(reach, other)
}

function keepsNone(): boolean {
  return false
}

export function reachesCollider({ box, mover }: Reach, collider: ColliderState): boolean {
  return !collider.arena.isFreed && collider.overlaps(box) && groupsMeet(mover, collider.settings)
}

export function reachesMover(reach: Reach, other: Reach): boolean {
  return (
    !reach.carriedOff && !other.carriedOff && boxesOverlap(reach.box, other.box) && moversMeet(reach.mover, other.mover)
  )
}
