import type { ClothState } from '../cloth/cloth-state.js'
import type { HairState } from '../features/hair/hair-state.js'
import type { Hair } from '../features/hair/types.js'
import type { PinGroup } from '../pins/pin-group.js'
import type { Scene, Stats } from '../scene/scene.js'
import { stageNames } from '../step/step.js'
import { ClothMirror, PinMirror } from './cloth-mirror.js'
import { ColliderMirror } from './collider-mirror.js'
import { HairMirror } from './hair-mirror.js'
import type { Mirror } from './mirror.js'
import { type Command, WORLD } from './protocol.js'
import type { Reader, Wire, Writer } from './wire.js'

/** Anything that a call has returned, seen as its methods. */
export type Handle = Record<string, (...args: unknown[]) => unknown>

export interface Member {
  handle: Handle
  /** The number of the cloth that a pin or a grab is on, or else of the world. */
  owner: number
  mirror?: Mirror
}

/** The cloths, colliders, hair, pins and grabs of one end, by their numbers. */
export class Members extends Map<number, Member> {
  private readonly scene: Scene
  private readonly end: 'page' | 'worker'

  constructor(scene: Scene, end: 'page' | 'worker') {
    super()
    this.scene = scene
    this.end = end
  }

  /** Follows a call that has just been made at this end, and has returned `handle`. */
  follow({ target, method, result }: Command, handle: unknown): void {
    if (result !== undefined) {
      this.set(result, { handle: handle as Handle, owner: target, mirror: this.mirrorOfNewest(method, target, handle) })
    } else if (method === 'remove') {
      for (const [number, { owner }] of this) if (number === target || owner === target) this.delete(number)
    }
  }

  write(writer: Writer): void {
    this.carryStats(writer)
    writer.number(this.size)
    for (const [number, { mirror }] of this) {
      writer.number(number)
      writer.section(() => mirror?.carry(writer, false))
    }
  }

  read(reader: Reader, waking: boolean): void {
    this.carryStats(reader)
    let newest = WORLD
    for (let left = reader.number(); left > 0; left--) {
      newest = reader.number()
      // One that the page has removed since is skipped.
      const mirror = this.get(newest)?.mirror
      reader.section(() => mirror?.carry(reader, waking))
    }
    this.forgetTouches(newest)
  }

  /** Leaves the members to the page. */
  takeOver(): void {
    for (const { mirror } of this.values()) mirror?.takeOver?.()
    for (const collider of this.scene.colliders) this.scene.broadPhase.changeCollider(collider)
  }

  /** A member that the worker has not heard of may have the slot of one that it still has, but not its touches. */
  private forgetTouches(newest: number): void {
    const slots = new Set<number>()
    for (const [number, { mirror }] of this) if (number > newest && mirror?.slot !== undefined) slots.add(mirror.slot)
    if (slots.size > 0) for (const { tallies } of this.scene.cloths) tallies.forget(slots)
  }

  private carryStats(wire: Wire): void {
    const { settings, stats } = this.scene
    for (const name of Object.keys(stats) as (keyof Stats)[])
      if (name !== 'stages') stats[name] = wire.number(stats[name])
    const stages = settings.profile ? stats.stages : {}
    if (wire.number(Number(settings.profile)))
      for (const name of stageNames()) stages[name] = wire.number(stages[name] ?? 0)
  }

  private mirrorOfNewest(method: string, owner: number, handle: unknown): Mirror | undefined {
    const { cloths, colliders, systems } = this.scene
    switch (method) {
      case 'addCloth':
        return new ClothMirror(cloths[cloths.length - 1] as ClothState)
      case 'addCollider':
        return new ColliderMirror(colliders[colliders.length - 1])
      case 'addHair':
        return new HairMirror(systems.at(-1) as HairState, this.end === 'worker' ? (handle as Hair) : undefined)
      case 'pin': {
        const { cloth } = (this.get(owner) as Member).mirror as ClothMirror
        return new PinMirror(cloth.constraints.pins.groups.at(-1) as PinGroup)
      }
    }
  }
}
