import { type InstancedMesh, Matrix4, type Mesh, type Object3D } from 'three'
import { type BaseWorld, DraperyError } from '#core'
import { type Sampling, samplingOn } from '../motion/jumps.js'
import { worldMatrixOf } from '../objects.js'
import { Restarter } from '../restarter.js'
import { Ball } from './ball.js'
import type { Body } from './body.js'
import { ColliderPart, type ContactSettings } from './collider-part.js'
import { watchDrawnFaces } from './drawn-faces.js'
import type { ColliderRequest } from './settings.js'
import { hullOf, type Solid, solidOf } from './solids.js'

const instance: Matrix4 = /* @__PURE__ */ new Matrix4()

/** An object with no bones or morph targets. It collides as one part, or as one for each instance. */
export class RigidBody implements Body {
  readonly parts: ColliderPart[] = []
  ball: Ball | null = null
  lastSeen: number = 0
  readonly #world: BaseWorld
  readonly #object: Object3D
  readonly #instanced: InstancedMesh | null
  readonly #restarter: Restarter<Solid> = new Restarter((watch) => {
    watchDrawnFaces(watch, this.#object as Mesh)
    watch(this.#hull)
    watch(Boolean(this.#instanced && this.ball))
  })
  #hull: boolean = false
  #contact: ContactSettings | null = null

  constructor(world: BaseWorld, object: Object3D) {
    this.#world = world
    this.#object = object
    this.#instanced = 'isInstancedMesh' in object ? (object as InstancedMesh) : null
  }

  /** Follows the object as the solid that is named, or else as its geometry's. */
  sample({ solid: named, settings, contact }: ColliderRequest, root: Object3D, given?: Sampling): boolean {
    const sampling = samplingOn(this.#object, given)
    this.ball = contact.mass ? (this.ball ?? new Ball(this.#object, root)) : null
    // This may take the object back to its place, and so comes before its matrix is read.
    this.ball?.wasPlaced()
    if (named) return this.#place(named, null, contact, sampling)

    if (contact !== this.#contact) this.#restarter.retry()
    this.#contact = contact
    this.#hull = settings.shape === 'hull'
    if (this.#restarter.outdated) return this.#start(contact, sampling)
    return this.#place(this.#restarter.running, this.#instanced, contact, sampling)
  }

  remove(): void {
    this.#keep(0)
  }

  /** Reads the geometry anew. Its solid is kept only if the core takes it. */
  #start(contact: ContactSettings, sampling?: Sampling): boolean {
    let moving = false
    if (this.#instanced && this.ball) this.#restarter.stop()
    this.#restarter.start(() => {
      let solid = solidOf(this.#object as Mesh, this.#restarter.running)
      if (solid && this.#instanced && this.ball)
        throw new DraperyError('invalid-use', 'An InstancedMesh cannot have a mass; give each ball its own mesh.')
      if (solid && this.#hull) solid = hullOf(solid)
      moving = this.#place(solid, this.#instanced, contact, sampling)
      return solid
    })
    return moving
  }

  #place(solid: Solid | null, instanced: InstancedMesh | null, contact: ContactSettings, sampling?: Sampling): boolean {
    const matrix = worldMatrixOf(this.#object)
    const count = solid ? (instanced?.count ?? 1) : 0
    this.#keep(count)
    let moving = false
    for (let i = 0; solid && i < count; i++) {
      instanced?.getMatrixAt(i, instance)
      this.parts[i] ??= new ColliderPart(this.#world, this.#object)
      const placed = instanced ? instance.premultiply(matrix) : matrix
      if (this.parts[i].sample(solid, placed, contact, this.ball, sampling)) moving = true
    }
    return moving
  }

  #keep(count: number): void {
    while (this.parts.length > count) this.parts.pop()?.remove()
  }
}
