import type { Body } from '../body/body.js'
import { PinsRecord } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import { Frame } from '../math/frame.js'
import type { Arena } from '../wasm/arena.js'
import type { PinGroup } from './pin-group.js'

/** The groups of pins on a body. Where two hold one particle, the later one in the list wins. */
export class Pins {
  readonly groups: PinGroup[] = []
  readonly record: PinsRecord
  /** The particles that are held, each once. */
  private pinned: Int32Array = new Int32Array()
  /** Whether a group came or went since `assign`. */
  changed: boolean = false
  /** The particles that a skin holds, unless a group does. They come last in the record, from `firstHeld` on. */
  private held: Int32Array = new Int32Array()
  firstHeld: number = 0
  private readonly arena: Arena
  private readonly body: Body
  private readonly motion: Frame = new Frame()
  /** Whether every target has to be written again. */
  private stale: boolean = false

  constructor(owner: Arena, body: Body) {
    this.arena = owner.branch()
    this.body = body
    this.record = owner.record(PinsRecord)
  }

  add(group: PinGroup, at: number = this.groups.length): void {
    this.groups.splice(at, 0, group)
    this.changed = true
  }

  remove(group: PinGroup): void {
    this.groups.splice(this.groups.indexOf(group), 1)
    this.changed = true
  }

  hold(particles: Int32Array): void {
    this.held = particles
    this.changed = true
  }

  /** Gives each pinned particle to one group. Returns whether they are other particles than before. */
  assign(): boolean {
    const { arena, record } = this
    const taken = new Set<number>()
    for (const group of [...this.groups].reverse()) group.claim(taken)
    this.firstHeld = taken.size
    for (const particle of this.held) taken.add(particle)
    const same = taken.size === this.pinned.length && this.pinned.every((particle) => taken.has(particle))
    this.pinned = Int32Array.from(taken)
    arena.clear()
    record.count = taken.size
    record.particles = arena.ints(this.pinned)
    record.targets = arena.points(taken.size)
    this.changed = false
    this.stale = true
    return !same
  }

  /** The motion by which the pins jumped, if they all did. */
  findJump(world: WorldSettings): Frame | undefined {
    let leader: PinGroup | undefined
    for (let i = 0; i < this.groups.length; i++) {
      const group = this.groups[i]
      if (!group.holdsAny) continue
      if (!group.jumps(world)) return undefined
      leader ??= group
    }
    return leader && this.motion.between(leader.reached, leader.goal)
  }

  /** Follows a body that was carried. The groups' goals come along only in a teleport. */
  carry(motion: Frame, withGoals: boolean): void {
    for (let i = 0; i < this.groups.length; i++) {
      this.groups[i].reached.followBy(motion)
      if (withGoals) this.groups[i].goal.followBy(motion)
    }
    this.stale = true
  }

  /** Whether the next step would move any pinned particle. */
  get moving(): boolean {
    for (let i = 0; i < this.groups.length; i++) if (this.groups[i].moving) return true
    return false
  }

  /** Sets where each pinned particle ends this step. */
  aim(world: WorldSettings, originMoved: boolean): void {
    for (let i = 0; i < this.groups.length; i++) {
      const group = this.groups[i]
      const moves = group.advance(world)
      if (moves || originMoved || this.stale) group.writeTargets(this.record.targets)
    }
    this.stale = false
  }

  move(substep: number, substeps: number): void {
    this.body.heap.kernels.movePins(this.body.at, this.record.at, substep, substeps)
  }
}
