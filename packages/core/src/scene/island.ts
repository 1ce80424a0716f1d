import type { Mover } from '../body/mover.js'
import { BROAD_PHASE_SLACK, PassRecord } from '../generated/records.js'
import { type Box, boxHolds, newBox, Padding, padBox } from '../math/box.js'
import type { Arena } from '../wasm/arena.js'
import { List } from './list.js'
import { moversMeet, type Reach } from './reach.js'
import type { Scene } from './scene.js'

/** Movers that take their substeps together, because they may touch. */
export class Island {
  readonly scene: Scene
  /** Only the first `size` count. The list keeps its length, so that a step allocates nothing. */
  readonly members: Mover[] = []
  size: number = 0
  substeps: number = 0
  /** Whether its members meet other movers. Sleepers that they touch then join it. */
  open: boolean = false
  /** Whether continuous collision runs: a member meets a mesh, itself or another mover. */
  active: boolean = false
  /** Whether pins or an animation move a member in this step. */
  driven: boolean = false
  /** Whether it has run out of work, and takes no more substeps in this step. */
  halted: boolean = false
  /** Whether its springs are mending a correction in this substep, so that its energy is limited: see collision/energy.ts. */
  mending: boolean = false
  /** The substeps of this step that continuous collision has covered. */
  covered: number = 0
  /** With less work left than this, cloth gives way to colliders that move, and keeps the rest for other things. */
  lowBudget: number = 0
  /** The state of continuous collision. */
  readonly pass: PassRecord
  private number: number = 0
  /** Whether a member has anything to meet, wherever it goes. */
  private crowded: boolean = false
  private readonly pending: List<Reach> = new List()
  private readonly larger: Box = newBox()
  private readonly padding: Padding = new Padding()

  constructor(scene: Scene, arena: Arena = scene.live.arena) {
    this.scene = scene
    this.pass = arena.record(PassRecord)
  }

  clear(open: boolean): this {
    this.size = this.pass.number = this.pass.round = this.pass.tangled = 0
    this.open = open
    this.active = false
    this.number = this.scene.nextIsland()
    this.pass.island = this.number + 1
    this.pass.tangleBits = 0
    this.crowded = this.scene.handles.size > 1
    return this
  }

  /** What a member may meet in this step. */
  near(mover: Mover): Reach {
    return this.scene.broadPhase.reachOf(mover)
  }

  /** Makes the lists of a mover, and of all that it reaches through others. No other island may then wake those. */
  claim(from: Reach): this {
    const { open, pending } = this
    const { broadPhase, firstIsland } = this.scene
    from.island = this.number
    pending.push(from)
    while (pending.count > 0) {
      const reach = pending.items[--pending.count]
      reach.prune(open)
      broadPhase.gather(reach, open)
      for (let i = 0; i < reach.movers.count; i++) {
        const other = reach.movers.items[i]
        if (other.island >= firstIsland) continue
        other.island = this.number
        pending.push(other)
      }
    }
    return this
  }

  add(mover: Mover): this {
    const { pass } = this
    this.members[this.size++] = mover
    // Marks that earlier passes have left on a mover must not pass for new ones.
    pass.number = Math.max(pass.number, mover.lastPass)
    pass.round = Math.max(pass.round, mover.lastRound)
    return this
  }

  /** Starts the step for all, with the substeps of the one that needs most. */
  begin(): void {
    const { members, scene } = this
    const { broadPhase } = scene
    this.substeps = this.covered = 0
    this.driven = this.halted = false
    for (let i = 0; i < this.size; i++) this.driven ||= members[i].driven
    for (let i = 0; i < this.size; i++) members[i].expectBlow(this.near(members[i]))
    for (let i = 0; i < this.size; i++) this.substeps = Math.max(this.substeps, members[i].prepare(scene.settings))
    for (let i = 0; i < this.size; i++) this.start(members[i])
    // One may just have been carried off or refined, and another's contacts may point into it.
    for (let i = 0; i < this.size; i++)
      if (broadPhase.noteEpoch(members[i].slot, members[i].body.epoch)) this.followJump(members[i])
    for (let i = 0; i < this.size; i++) {
      broadPhase.review(this.near(members[i]))
      this.active ||= this.near(members[i]).meetsMeshes
    }
  }

  /** Wakes a sleeper in the middle of the step. It has been still so far, as it would have been if it were awake. */
  join(sleeper: Mover): void {
    sleeper.sleep.wake()
    sleeper.prepare(this.scene.settings)
    this.add(sleeper).start(sleeper)
    this.scene.broadPhase.review(this.near(sleeper))
    this.keepInReach(sleeper)
  }

  /**
   * Measures where a member is in this substep. If it is about to leave its reach, that grows, and its lists with it.
   * Where a mover of another island is in the way, it waits at the border, with its velocity, until the next step.
   */
  keepInReach(mover: Mover): void {
    if (!this.crowded) return
    const reach = this.near(mover)
    const { box, swept } = reach
    mover.measure()
    this.padding.metres = mover.margin + reach.push / this.substeps
    if (boxHolds(box, padBox(swept, mover.bounds, this.padding))) return
    let blocked = false
    for (let side = 0; side < 6; side++) {
      const outside = side < 3 ? swept[side] < box[side] : swept[side] > box[side]
      if (outside && !this.grow(reach, side, true) && !this.grow(reach, side, false)) blocked = true
    }
    if (blocked) mover.confine(box)
    this.relist(reach)
  }

  /** Ends the step. A mover sleeps only together with all that lie near it. */
  finish(): void {
    const { members, pass, pending, scene } = this
    let anyCalm = false
    for (let i = 0; i < this.size; i++) {
      const mover = members[i]
      mover.calm = mover.finish(scene.settings, this.substeps)
      mover.haltDebt = Math.max(mover.haltDebt - 1, 0)
      anyCalm ||= mover.calm
      mover.lastPass = pass.number
      mover.lastRound = pass.round
      // Nothing has followed its paths, so its next pass has to start afresh.
      if (!this.active) this.near(mover).epoch++
      scene.stats.contacts += mover.body.contacts
      scene.stats.gaveWay += Math.sign(mover.body.gaveWay)
      scene.stats.sphereTests += mover.body.sphereTests
    }
    if (!anyCalm) return
    for (let i = 0; i < this.size; i++) if (!members[i].calm) pending.push(this.near(members[i]))
    while (pending.count > 0) {
      const { mover, movers } = pending.items[--pending.count]
      for (let i = 0; i < movers.count; i++) {
        const other = movers.items[i].mover
        if (!other.calm || other.sleep.asleep || !mayTouch(mover, other)) continue
        other.calm = false
        pending.push(movers.items[i])
      }
    }
    for (let i = 0; i < this.size; i++) if (members[i].calm) scene.putToSleep(members[i])
  }

  private start(mover: Mover): void {
    mover.tallies.clear()
    mover.tallies.substeps = this.substeps
    mover.begin(this.scene.settings, this.substeps)
  }

  /** A mover that its pins have carried out of its reach meets no other mover until the next step. */
  private followJump(mover: Mover): void {
    const reach = this.near(mover)
    mover.measure()
    if (boxHolds(reach.box, mover.bounds)) return
    const { broadPhase, settings } = this.scene
    const { movers } = reach
    broadPhase.predict(mover, settings)
    reach.carriedOff = true
    for (let i = 0; i < movers.count; i++) this.claim(movers.items[i])
    this.claim(reach)
  }

  /** Moves one side of a reach out to where the mover needs it, and perhaps on by a step of its present travel. */
  private grow(reach: Reach, side: number, ahead: boolean): boolean {
    const { broadPhase, firstIsland } = this.scene
    const { larger } = this
    const { mover } = reach
    larger.set(reach.box)
    larger[side] = reach.swept[side]
    if (ahead) larger[side] += (side < 3 ? -1 : 1) * (mover.margin + mover.pace * this.substeps)
    return broadPhase.tryToGrow(reach, larger, this.number, firstIsland)
  }

  private relist(reach: Reach): void {
    const { broadPhase, firstIsland } = this.scene
    const { movers } = reach
    broadPhase.gather(reach, this.open)
    for (let i = 0; i < movers.count; i++) {
      const other = movers.items[i]
      if (other.island < firstIsland) this.claim(other)
      else broadPhase.gather(other, true)
    }
  }
}

/** Whether two movers meet each other, and lie near enough to, wherever they have drifted since their last pass. */
export function mayTouch(a: Mover, b: Mover): boolean {
  const reach = Math.abs(a.body.thickness - b.body.thickness) + a.body.drift + b.body.drift + BROAD_PHASE_SLACK
  for (let axis = 0; axis < 3; axis++)
    if (a.bounds[axis] - b.bounds[axis + 3] > reach || b.bounds[axis] - a.bounds[axis + 3] > reach) return false
  return moversMeet(a, b)
}
