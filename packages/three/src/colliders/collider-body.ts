import { type InstancedMesh, Matrix4, type Mesh, type Object3D } from 'three'
import { DraperyError, type Engine } from '#core'
import { GeometryWatch } from '../geometry-watch.js'
import type { Sampling } from '../motion/jumps.js'
import { samplingOn } from '../motion/jumps.js'
import { worldMatrixOf } from '../objects.js'
import { Ball } from './ball.js'
import { ColliderPart, type Contact } from './collider-part.js'
import { hullOf, type Solid, solidOf } from './solids.js'
import type { Body, ColliderRequest } from './types.js'

const instance: Matrix4 = /* @__PURE__ */ new Matrix4()

/** An object that collides: as one part, or as one for each instance. */
export class ColliderBody implements Body {
  readonly parts: ColliderPart[] = []
  ball: Ball | null = null
  lastSeen: number = 0
  readonly #world: Engine
  readonly #object: Object3D
  readonly #watch: GeometryWatch = new GeometryWatch()
  /** What the last acceptable geometry was. */
  #solid: Solid | null = null
  /** The options under which the geometry was last read, and the contact under which it was refused. */
  #hull: boolean = false
  #refused: Contact | null = null

  constructor(world: Engine, object: Object3D) {
    this.#world = world
    this.#object = object
  }

  /** Follows the object as the solid that is named, or else as its geometry's. Returns whether it is on the move. */
  sample({ solid: named, settings, contact }: ColliderRequest, root: Object3D, given?: Sampling): boolean {
    const sampling = samplingOn(this.#object, given)
    const mesh = this.#object as Mesh | InstancedMesh
    this.ball = contact.mass ? (this.ball ?? new Ball(mesh, root)) : null
    // This may take the object back to its place, and so comes before its matrix is read.
    this.ball?.wasPlaced()
    if (named) return this.#place(named, null, contact, sampling)

    const hull = settings.shape === 'hull'
    // A new contact may be the cure for a refusal.
    if (hull !== this.#hull || (this.#refused && this.#refused !== contact)) this.#watch.forget()
    this.#hull = hull
    try {
      let solid = this.#solid
      if (!this.#watch.matches(mesh.geometry)) {
        // Remembered first, so that a refused geometry throws once, and the old shape carries on.
        this.#watch.remember(mesh.geometry)
        this.#refused = null
        // A mesh has no vertices while its geometry is still loading.
        solid = mesh.geometry.attributes.position?.count ? solidOf(mesh.geometry, solid) : null
        if (solid && hull) solid = hullOf(solid)
      }
      if (!solid) this.remove()
      const moving = solid !== null && this.#place(solid, 'isInstancedMesh' in mesh ? mesh : null, contact, sampling)
      this.#solid = solid
      return moving
    } catch (error) {
      this.#refused = contact
      throw error
    }
  }

  remove(): void {
    this.#keep(0)
  }

  #place(solid: Solid, instanced: InstancedMesh | null, contact: Contact, sampling?: Sampling): boolean {
    if (instanced && this.ball) {
      this.#solid = null
      throw new DraperyError('invalid-use', 'An InstancedMesh cannot have a mass; give each ball its own mesh.')
    }
    const matrix = worldMatrixOf(this.#object)
    const count = instanced?.count ?? 1
    this.#keep(count)
    let moving = false
    for (let i = 0; i < count; i++) {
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
