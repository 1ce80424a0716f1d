import { DraperyError, type World } from '#core'
import { type Driver, JOIN } from '../driver.js'
import { checkObject, type ObjectSource } from '../objects.js'
import { merge, signature } from '../options.js'
import { ColliderDriver, type ColliderRequest } from './collider-driver.js'
import { namedSolid } from './solids.js'
import type { ClothColliderOptions } from './types.js'

/** Makes an object an obstacle to cloth while it is in a `ClothScene`. It follows world transforms, scale too. */
export class ClothCollider {
  readonly #request: ColliderRequest = {
    settings: { of: null, shape: null, args: [], friction: 0.5, collisionGroups: 0xffffffff, onError: null },
    contact: {},
    solid: null,
  }
  #shapeSignature: string = ''
  #driver: ColliderDriver | null = null

  constructor(of: ObjectSource = null, options: Omit<ClothColliderOptions, 'of'> = {}) {
    this.set({ ...options, of })
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: ClothColliderOptions): void {
    const request = this.#request
    const settings = merge('collider option', request.settings, options)
    const { of, shape, args, friction, collisionGroups } = settings
    checkObject('of', of)
    if (shape === null && args?.length > 0) {
      throw new DraperyError('invalid-use', 'A collider has args but no shape; name one, such as "sphere".')
    }
    const shapeSignature = signature([shape, args])
    const newShape = shapeSignature !== this.#shapeSignature
    const newContact = friction !== request.contact.friction || collisionGroups !== request.contact.collisionGroups
    const solid = newShape ? (shape === null ? null : namedSolid(shape, args)) : request.solid
    const next = { settings, contact: { friction, collisionGroups }, solid }

    if (newShape || newContact) this.#driver?.check(next)
    if (newContact) this.#driver?.set(next.contact)
    Object.assign(request, next)
    this.#shapeSignature = shapeSignature
  }

  [JOIN](world: World): Driver {
    const driver = new ColliderDriver(world, this.#request, () => {
      this.#driver = null
    })
    try {
      driver.check(this.#request)
      driver.sample()
    } catch (error) {
      driver.leave()
      throw error
    }
    this.#driver = driver
    return driver
  }
}
