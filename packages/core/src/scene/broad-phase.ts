// Finds what each mover can reach in a step. Colliders and movers have a tree each. The trees only propose: every list
// is decided by the boxes themselves and is in the order of slots, so no result depends on a tree's shape.
import type { Mover } from '../body/mover.js'
import { Ball } from '../colliders/ball.js'
import type { ColliderState } from '../colliders/collider-state.js'
import { JUMP_SPEED } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import { type Box, boxesOverlap, boxHolds, newBox, Padding, padBox } from '../math/box.js'
import { BoxTree } from './box-tree.js'
import { List, SlotList } from './list.js'
import { moversMeet, Reach, reachesCollider, reachesMover } from './reach.js'

/** A reach allows for this many times the travel that is expected. The tip of a whip may still need more. */
const TRAVEL_FACTOR: number = 2
/** Margins of room that a new reach has besides, and the most that an old one keeps. So resting cloth keeps its lists. */
const NEW_ROOM: number = 0.5
const MAX_ROOM: number = 1.5

export class BroadPhase {
  private readonly colliderTree: BoxTree = new BoxTree()
  private readonly moverTree: BoxTree = new BoxTree()
  /** No box holds these. */
  private readonly planes: SlotList<ColliderState> = new SlotList()
  // By slot. A ball is a mover here.
  private readonly colliders: (ColliderState | undefined)[] = []
  private readonly reaches: (Reach | undefined)[] = []
  /** The count of changes when each slot last jumped or changed, and its body's epoch then. */
  private readonly changedAt: number[] = []
  private readonly epochs: number[] = []
  private changes: number = 0
  private readonly hits: List<number> = new List()
  private readonly needed: Box = newBox()
  private readonly roomy: Box = newBox()
  private readonly padding: Padding = new Padding()

  /** Boxes tested so far, modulo 2³⁰. */
  get visits(): number {
    return this.colliderTree.visits + this.moverTree.visits
  }

  reachOf(mover: Mover): Reach {
    return this.reaches[mover.slot] as Reach
  }

  moverIn(slot: number): Mover | undefined {
    return this.reaches[slot]?.mover
  }

  remove(slot: number): void {
    const collider = this.colliders[slot]
    if (collider) this.planes.prune((plane) => plane !== collider, undefined)
    this.colliderTree.remove(slot)
    this.moverTree.remove(slot)
    this.colliders[slot] = this.reaches[slot] = undefined
  }

  /** Takes in a collider that is new, has jumped, or has changed, perhaps to another kind. */
  changeCollider(collider: ColliderState): void {
    const { ball, slot } = collider
    if (!ball || this.reaches[slot]?.mover !== ball) this.remove(slot)
    this.noteChange(slot)
    if (ball) {
      this.placeMover(ball)
      return
    }
    this.colliders[slot] = collider
    if (collider.unbounded) this.planes.add(collider)
    this.placeCollider(collider)
  }

  /** Follows a collider, which is no ball, on its way through this step. */
  placeCollider(collider: ColliderState): void {
    collider.measure()
    if (!collider.unbounded) this.colliderTree.place(collider.slot, collider.bounds)
    if (collider.obstacle) this.noteEpoch(collider.slot, collider.obstacle.body.epoch)
  }

  /** Takes in a mover where it is now, as if it were to stay there. */
  placeMover(mover: Mover): void {
    this.reaches[mover.slot] ??= new Reach(mover)
    const reach = this.reachOf(mover)
    reach.carriedOff = false
    mover.measure()
    mover.travel = 0
    this.padding.metres = mover.margin
    this.fit(reach, padBox(this.needed, mover.bounds, this.padding))
  }

  /** Sizes the reach of a mover for the next step, by its own motion, what drives it, and the colliders that may hit it. */
  predict(mover: Mover, world: WorldSettings): void {
    const { hits, needed, padding } = this
    mover.measure()
    mover.expectTravel(world)
    padding.metres = mover.margin + TRAVEL_FACTOR * mover.travel
    padBox(needed, mover.bounds, padding)
    let push = 0
    this.findCandidates(needed)
    for (let i = 0; i < hits.count; i++) {
      const collider = this.colliders[hits.items[i]] as ColliderState
      if (collider.travel > push && collider.overlaps(needed)) push = collider.travel
    }
    padding.metres = TRAVEL_FACTOR * Math.min(push, JUMP_SPEED * world.timeStep)
    padBox(needed, needed, padding)
    const reach = this.reachOf(mover)
    reach.carriedOff = false
    this.fit(reach, needed)
  }

  /** Adds to the lists of a reach all that it overlaps. Unless `open`, balls are only shapes, and other cloth is nothing. */
  gather(reach: Reach, open: boolean): void {
    const { hits } = this
    const { meshes, mover, movers, shapes } = reach
    let push = 0
    this.findCandidates(reach.box)
    for (let i = 0; i < hits.count; i++) {
      const collider = this.colliders[hits.items[i]] as ColliderState
      if (!reachesCollider(reach, collider)) continue
      if (collider.obstacle) meshes.add(collider)
      else shapes.add(collider)
      push = Math.max(push, collider.travel)
    }
    this.findMoverCandidates(reach.box)
    for (let i = 0; i < hits.count; i++) {
      const other = this.reaches[hits.items[i]] as Reach
      if (!reachesMover(reach, other)) continue
      if (open) movers.add(other)
      if (!(other.mover instanceof Ball)) continue
      shapes.add(other.mover.collider as ColliderState)
      push = Math.max(push, other.mover.travel)
    }
    reach.push = push
    mover.tallies.makeRoom(shapes.count + meshes.count + movers.count + 1)
  }

  /** Gives a reach a larger box, unless that overlaps a mover of another island than `island`. Islands start at `first`. */
  tryToGrow(reach: Reach, box: Box, island: number, first: number): boolean {
    this.findMoverCandidates(box)
    for (let i = 0; i < this.hits.count; i++) {
      const other = this.reaches[this.hits.items[i]] as Reach
      const foreign = other.island >= first && other.island !== island
      if (
        foreign &&
        !reach.carriedOff &&
        !other.carriedOff &&
        boxesOverlap(box, other.box) &&
        moversMeet(reach.mover, other.mover)
      )
        return false
    }
    reach.box.set(box)
    this.moverTree.place(reach.slot, box)
    return true
  }

  /** Fills a list with the colliders, balls included, that may be in a box during this step. */
  findColliders(box: Box, found: SlotList<ColliderState>): void {
    const { hits } = this
    found.count = 0
    this.findCandidates(box)
    for (let i = 0; i < hits.count; i++) {
      const collider = this.colliders[hits.items[i]] as ColliderState
      if (collider.overlaps(box)) found.add(collider)
    }
    this.findMoverCandidates(box)
    for (let i = 0; i < hits.count; i++) {
      const other = this.reaches[hits.items[i]] as Reach
      if (other.mover instanceof Ball && boxesOverlap(box, other.box)) found.add(other.mover.collider as ColliderState)
    }
  }

  /** Fills a list with the movers whose reach overlaps a box. */
  findMovers(box: Box, found: List<Mover>): void {
    found.count = 0
    this.findMoverCandidates(box)
    for (let i = 0; i < this.hits.count; i++) {
      const other = this.reaches[this.hits.items[i]] as Reach
      if (boxesOverlap(box, other.box)) found.push(other.mover)
    }
  }

  /** Notes that what is in a slot has jumped or changed. */
  noteChange(slot: number): void {
    this.changedAt[slot] = ++this.changes
  }

  /** Notes a change if a body's epoch is not the last that was seen. Returns whether it did. */
  noteEpoch(slot: number, epoch: number): boolean {
    if (epoch === this.epochs[slot]) return false
    this.epochs[slot] = epoch
    this.noteChange(slot)
    return true
  }

  /** Starts a new epoch for a mover if a mesh in its reach has changed since it last looked. */
  review(reach: Reach): void {
    const { meshes, movers, reviewed } = reach
    let changed = false
    for (let i = 0; i < meshes.count; i++) changed ||= this.changedAt[meshes.items[i].slot] > reviewed
    for (let i = 0; i < movers.count; i++)
      changed ||= movers.items[i].mover.selfCollision && this.changedAt[movers.items[i].slot] > reviewed
    if (changed) reach.epoch++
    reach.reviewed = this.changes
  }

  private fit(reach: Reach, needed: Box): void {
    const { box, mover } = reach
    const { padding } = this
    padding.metres = MAX_ROOM * mover.margin
    if (boxHolds(box, needed) && boxHolds(padBox(this.roomy, needed, padding), box)) return
    padding.metres = NEW_ROOM * mover.margin
    this.moverTree.place(reach.slot, padBox(box, needed, padding))
  }

  private findCandidates(box: Box): void {
    const { hits, planes } = this
    hits.count = 0
    this.colliderTree.query(box, hits)
    for (let i = 0; i < planes.count; i++) hits.push(planes.items[i].slot)
  }

  private findMoverCandidates(box: Box): void {
    this.hits.count = 0
    this.moverTree.query(box, this.hits)
  }
}
