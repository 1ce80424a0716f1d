import type { Cloth, Collider } from '#core'
import { owners } from '../objects.js'
import type { ClothContact } from './types.js'

/** Seconds without a push after which a touch has ended. Cloth that slides or flutters is pushed in fits and starts. */
const PARTING_TIME: number = 0.2

/** Turns the core's contacts of each step into `onContact` events, one for each touch that begins. */
export class ContactEvents {
  /** Events that have not been raised yet. */
  readonly begun: ClothContact[] = []
  /** Touches that began in the last step. An impact late in a step ends in the next, so they wait one step. */
  readonly #pending: Map<Collider | Cloth, ClothContact> = new Map()
  readonly #lastPushed: WeakMap<Collider | Cloth, number> = new WeakMap()
  /** Seconds for which the cloth has been awake: a touch lasts through its sleep. */
  #time: number = 0

  afterStep(cloth: Cloth, timeStep: number): void {
    const contacts = cloth.sleeping ? [] : cloth.contacts()
    for (const first of this.#pending.values()) {
      const second = contacts.find(({ other }) => other === first.other)
      first.impulse += second?.impulse ?? 0
      first.force = Math.max(first.force, second?.force ?? 0)
      this.begun.push(first)
    }
    this.#pending.clear()
    for (const contact of contacts) {
      const { other } = contact
      const apart = this.#time - (this.#lastPushed.get(other) ?? -Infinity)
      if (apart > PARTING_TIME) this.#pending.set(other, { ...contact, object: owners.get(other) ?? null })
      this.#lastPushed.set(other, this.#time + timeStep)
    }
    if (!cloth.sleeping) this.#time += timeStep
  }
}
