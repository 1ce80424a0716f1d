import type { Engine } from '#core'
import { type Driver, JOIN, type Member } from './driver.js'
import { invalidValue } from './options.js'

/** The roster that each member is on. */
const homes: WeakMap<Member, Roster> = /* @__PURE__ */ new WeakMap()

/** The members of one world, and their drivers. */
export class Roster {
  readonly members: Member[] = []
  /** Replaced rather than changed, since an event may add or remove a member in the middle of a frame. */
  drivers: readonly Driver[] = []
  readonly #world: Engine

  constructor(world: Engine) {
    this.#world = world
  }

  add(member: Member): void {
    if (!member?.[JOIN])
      throw invalidValue('What was added', member, 'a ClothMesh, ClothGarment, ClothCollider, HairMesh or overlay')
    if (homes.get(member) === this) return
    homes.get(member)?.remove(member)
    this.drivers = [...this.drivers, member[JOIN](this.#world, this.members)]
    this.members.push(member)
    homes.set(member, this)
  }

  remove(member: Member): void {
    const index = this.members.indexOf(member)
    if (index < 0) return
    const driver = this.drivers[index]
    this.drivers = this.drivers.filter((other) => other !== driver)
    this.members.splice(index, 1)
    homes.delete(member)
    driver.leave()
  }
}
