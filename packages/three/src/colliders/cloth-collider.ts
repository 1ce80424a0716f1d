import { type BaseWorld, type Collider, DraperyError, readVector, type Vec3Like } from '#core'
import { CREATE_DRIVER, type Driver } from '../driver.js'
import { checkObject, type ObjectSource } from '../objects.js'
import { merge, signature } from '../options.js'
import type { Body } from './body.js'
import { ColliderDriver } from './collider-driver.js'
import { type ColliderRequest, contactOf, defaultRequest } from './settings.js'
import { namedSolid } from './solids.js'
import type { ClothColliderOptions } from './types.js'

/** m/s. Far beyond any throw, and well within the distances that the core takes. */
const MAX_SPEED: number = 1000

/** Makes an object an obstacle to cloth while it is in a `ClothScene`. It follows world transforms, scale too. */
export class ClothCollider {
  readonly #request: ColliderRequest = defaultRequest()
  #shapeSignature: string = ''
  #driver: ColliderDriver | null = null

  constructor(of: ObjectSource = null, options: Omit<ClothColliderOptions, 'of'> = {}) {
    this.set({ ...options, of })
  }

  /** The core's colliders: one for each mesh, instance or capsule, and none outside a `ClothScene`. They come and go with those. */
  get colliders(): Collider[] {
    return this.#bodies().flatMap(({ parts }) => parts.flatMap(({ collider }) => collider ?? []))
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: ClothColliderOptions): void {
    const request = this.#request
    const settings = merge('collider option', request.settings, options)
    const { of, shape, args } = settings
    checkObject('of', of)
    if (shape === null && args?.length > 0) {
      throw new DraperyError('invalid-use', 'A collider has args but no shape; name one, such as "sphere".')
    }
    const shapeSignature = signature([shape, args])
    const newShape = shapeSignature !== this.#shapeSignature
    const contact = contactOf(settings)
    const newContact = signature(contact) !== signature(request.contact)
    const solid = newShape ? (shape === null ? null : namedSolid(shape, args)) : request.solid
    const next = { settings, contact: newContact ? contact : request.contact, solid }

    if (newShape || newContact) this.#driver?.check(next)
    Object.assign(request, next)
    this.#shapeSignature = shapeSignature
  }

  /** Throws a ball that has a mass: this is its velocity over the next step, in m/s and in world space. */
  launch(velocity: Vec3Like): void {
    const checked = readVector('velocity', velocity, MAX_SPEED)
    if (!this.#request.settings.mass || !this.#driver)
      throw new DraperyError('invalid-use', 'Only a running collider with a mass can be launched.')
    this.#driver.launch = checked
  }

  /** Puts a ball that has a mass back where it was last placed, at rest. */
  reset(): void {
    if (this.#driver) this.#driver.launch = null
    for (const { ball } of this.#bodies()) ball?.reset()
  }

  #bodies(): Body[] {
    return [...(this.#driver?.bodies.values() ?? [])]
  }

  [CREATE_DRIVER](world: BaseWorld): Driver {
    const driver = new ColliderDriver(world, this.#request, () => {
      this.#driver = null
    })
    try {
      driver.check(this.#request)
      driver.sample()
    } catch (error) {
      driver.dispose()
      throw error
    }
    this.#driver = driver
    return driver
  }
}
