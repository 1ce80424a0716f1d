import { type BufferGeometry, Matrix4, type SkinnedMesh } from 'three'
import { type Collider, DraperyError, type Engine } from '#core'
import type { Sampling } from '../motion/jumps.js'
import { samplingOn } from '../motion/jumps.js'
import { boneMatrix } from '../skin/joints.js'
import { ColliderPart } from './collider-part.js'
import { type Capsule, fitCapsules } from './fit-capsules.js'
import type { Body, ColliderRequest } from './types.js'

/** The shape and the world matrix of each bone's capsule, for the overlay. */
export const capsules: WeakMap<Collider, [Capsule['shape'], Matrix4]> = /* @__PURE__ */ new WeakMap()

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** The skinned meshes of an object, colliding as capsules on their bones. */
export class CapsuleBody implements Body {
  parts: ColliderPart[] = []
  lastSeen: number = 0
  readonly #world: Engine
  /** The meshes that it was last fitted to, or refused for. */
  #meshes: SkinnedMesh[] | undefined
  #geometries: BufferGeometry[] = []
  #capsules: Capsule[] = []

  constructor(world: Engine) {
    this.#world = world
  }

  sample({ contact }: ColliderRequest, _: unknown, sampling: Sampling | undefined, meshes: SkinnedMesh[]): boolean {
    let same = this.#meshes?.length === meshes.length
    for (let i = 0; i < meshes.length; i++)
      same &&= meshes[i] === this.#meshes?.[i] && meshes[i].geometry === this.#geometries[i]
    if (!same) this.#fit(meshes)
    let moving = false
    for (let i = 0; i < this.parts.length; i++) {
      const capsule = this.#capsules[i]
      const part = this.parts[i]
      const own = samplingOn(capsule.bone, sampling)
      if (part.sample(capsule, boneMatrix(meshes[0], capsule.bone, matrix), contact, null, own)) moving = true
      if (part.collider && !capsules.has(part.collider))
        capsules.set(part.collider, [capsule.shape, part.tracker.matrix])
    }
    return moving
  }

  remove(): void {
    for (const part of this.parts.splice(0)) part.remove()
  }

  #fit(meshes: SkinnedMesh[]): void {
    this.remove()
    this.#meshes = [...meshes]
    this.#geometries = meshes.map(({ geometry }) => geometry)
    if (meshes.length === 0) {
      throw new DraperyError(
        'invalid-use',
        'shape "capsules" needs a skeleton; give it a SkinnedMesh, or leave shape out.',
      )
    }
    this.#capsules = fitCapsules(meshes)
    this.parts = this.#capsules.map(({ bone }) => new ColliderPart(this.#world, bone))
  }
}
