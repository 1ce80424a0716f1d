import { Matrix4, type SkinnedMesh } from 'three'
import { type BaseWorld, type Collider, DraperyError } from '#core'
import { type Sampling, samplingOn } from '../motion/jumps.js'
import { Restarter } from '../restarter.js'
import { boneMatrix } from '../skin/joints.js'
import type { Body } from './body.js'
import { ColliderPart } from './collider-part.js'
import { type Capsule, fitCapsules } from './fit-capsules.js'
import type { ColliderRequest } from './settings.js'

/** The shape and the world matrix of each bone's capsule, for the overlay. */
export const capsules: WeakMap<Collider, [Capsule['shape'], Matrix4]> = /* @__PURE__ */ new WeakMap()

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** The skinned meshes of an object, colliding as capsules on their bones. */
export class CapsuleBody implements Body {
  parts: ColliderPart[] = []
  lastSeen: number = 0
  readonly #world: BaseWorld
  #meshes: SkinnedMesh[] = []
  readonly #restarter: Restarter<Capsule[]> = new Restarter((watch) => {
    for (const mesh of this.#meshes) {
      watch(mesh)
      watch(mesh.geometry)
    }
  })

  constructor(world: BaseWorld) {
    this.#world = world
  }

  sample({ contact }: ColliderRequest, _: unknown, sampling: Sampling | undefined, meshes: SkinnedMesh[]): boolean {
    this.#meshes = meshes
    if (this.#restarter.outdated) this.#start()
    const fitted = this.#restarter.running as Capsule[]
    let moving = false
    for (let i = 0; i < this.parts.length; i++) {
      const capsule = fitted[i]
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

  #start(): void {
    // The old capsules go first, since their bones may be gone.
    this.remove()
    this.#restarter.start(() => {
      const message = 'shape "capsules" needs a skeleton; give it a SkinnedMesh, or leave shape out.'
      if (this.#meshes.length === 0) throw new DraperyError('invalid-use', message)
      const fitted = fitCapsules(this.#meshes)
      this.parts = fitted.map(({ bone }) => new ColliderPart(this.#world, bone))
      return fitted
    })
  }
}
