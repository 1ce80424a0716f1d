import { checkKeys, checkPose, removedError } from '../input/checks.js'
import { DEFAULT_COLLIDER, readColliderSettings } from '../input/collider-options.js'
import { sameValues } from '../input/world-options.js'
import type { Collider, ColliderSettings, Pose, Vec3 } from '../types.js'
import type { ColliderState } from './collider-state.js'

/** What a collider needs of its world. */
export interface ColliderHost {
  /** Wakes the cloth that lies near it. */
  disturb(collider: ColliderState): void
  remove(collider: ColliderState): void
}

/** The public face of a collider. It checks each argument before it changes anything. */
export class ColliderHandle implements Collider {
  readonly #state: ColliderState
  readonly #host: ColliderHost

  constructor(state: ColliderState, host: ColliderHost) {
    this.#state = state
    this.#host = host
  }

  get position(): Vec3 {
    const { position } = this.#live.reached
    return [position[0], position[1], position[2]]
  }

  moveTo(pose: Pose): void {
    checkPose(pose)
    this.#live.goal.set(pose)
  }

  teleport(pose: Pose): void {
    const collider = this.#live
    checkPose(pose)
    if (collider.goal.set(pose).equals(collider.reached)) return
    this.#host.disturb(collider)
    collider.arrive()
    this.#host.disturb(collider)
  }

  set(options: ColliderSettings): void {
    const collider = this.#live
    checkKeys('the collider settings', options, Object.keys(DEFAULT_COLLIDER))
    const settings = readColliderSettings(options, collider.settings)
    if (sameValues(settings, collider.settings)) return
    this.#host.disturb(collider)
    collider.configure(settings)
    this.#host.disturb(collider)
  }

  remove(): void {
    if (!this.#state.removed) this.#host.remove(this.#state)
  }

  get #live(): ColliderState {
    if (this.#state.removed) throw removedError('collider')
    return this.#state
  }
}
