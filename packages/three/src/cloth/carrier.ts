import { Quaternion, Vector3 } from 'three'
import type { Cloth } from '#core'
import type { TransformTracker } from '../motion/tracker.js'

const turn: Quaternion = /* @__PURE__ */ new Quaternion()

/** Teleports a cloth. The core takes poses and a jump is a difference of two, so the last pose is kept. */
export class Carrier {
  readonly #cloth: Cloth
  readonly #position: Vector3 = new Vector3()
  readonly #quaternion: Quaternion = new Quaternion()

  constructor(cloth: Cloth) {
    this.#cloth = cloth
  }

  /** Puts the cloth's frame where a tracker ends. */
  goTo({ to }: TransformTracker): void {
    this.#position.copy(to.position)
    this.#quaternion.copy(to.quaternion)
    this.#teleport()
  }

  /** Takes the cloth through the same jump as a tracker. */
  jumpWith({ from, to }: TransformTracker): void {
    turn.copy(from.quaternion).invert().premultiply(to.quaternion)
    this.#position.sub(from.position).applyQuaternion(turn).add(to.position)
    this.#quaternion.premultiply(turn).normalize()
    this.#teleport()
  }

  #teleport(): void {
    const { x, y, z, w } = this.#quaternion
    this.#cloth.teleport({ position: this.#position.toArray(), quaternion: [x, y, z, w] })
  }
}
