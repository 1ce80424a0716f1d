import { type InstancedMesh, Matrix4, type Mesh, type Object3D } from 'three'
import type { World } from '#core'
import type { Sampling } from '../driver.js'
import { GeometryWatch } from '../geometry-watch.js'
import { worldMatrixOf } from '../objects.js'
import { ColliderPart, type Contact } from './collider-part.js'
import { type Solid, solidOf } from './solids.js'

const instance: Matrix4 = /* @__PURE__ */ new Matrix4()

/** An object that collides: as one part, or as one for each instance. */
export class ColliderBody {
  readonly parts: ColliderPart[] = []
  /** The last walk of the scene graph that found the object. */
  lastSeen: number = 0
  readonly #world: World
  readonly #object: Object3D
  readonly #watch: GeometryWatch = new GeometryWatch()
  /** What the last acceptable geometry was. */
  #solid: Solid | null = null

  constructor(world: World, object: Object3D) {
    this.#world = world
    this.#object = object
  }

  /** Follows the object as a `named` solid, or else as its geometry's. Returns whether it is on the move. */
  sample(named: Solid | null, contact: Contact, sampling?: Sampling): boolean {
    if (named) return this.#place(named, null, contact, sampling)
    const mesh = this.#object as Mesh | InstancedMesh
    let solid = this.#solid
    if (!this.#watch.matches(mesh.geometry)) {
      // Remembered first, so that a refused geometry throws once, and the old shape carries on.
      this.#watch.remember(mesh.geometry)
      // A mesh has no vertices while its geometry is still loading.
      solid = mesh.geometry.attributes.position ? solidOf(mesh.geometry, mesh.name) : null
    }
    if (!solid) this.remove()
    const moving = solid !== null && this.#place(solid, 'isInstancedMesh' in mesh ? mesh : null, contact, sampling)
    this.#solid = solid
    return moving
  }

  remove(): void {
    this.#keep(0)
  }

  #place(solid: Solid, instanced: InstancedMesh | null, contact: Contact, sampling?: Sampling): boolean {
    const matrix = worldMatrixOf(this.#object)
    const count = instanced?.count ?? 1
    this.#keep(count)
    let moving = false
    for (let i = 0; i < count; i++) {
      instanced?.getMatrixAt(i, instance)
      this.parts[i] ??= new ColliderPart(this.#world)
      if (this.parts[i].sample(solid, instanced ? instance.premultiply(matrix) : matrix, contact, sampling))
        moving = true
    }
    return moving
  }

  #keep(count: number): void {
    while (this.parts.length > count) this.parts.pop()?.remove()
  }
}
