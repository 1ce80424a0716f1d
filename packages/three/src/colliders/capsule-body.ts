import { Matrix4, type SkinnedMesh } from 'three'
import { type Collider, DraperyError, type World } from '#core'
import type { Sampling } from '../driver.js'
import { samplingOn } from '../skin/character.js'
import { boneMatrix, jointMatrix } from '../skin/joints.js'
import { isUsable } from '../track.js'
import { ColliderPart } from './collider-part.js'
import { type Capsule, fitCapsules } from './fit-capsules.js'
import type { Solid } from './solids.js'
import type { Body, ColliderRequest } from './types.js'

/** The fitted capsules among the core's colliders, for the overlay. Their frames are kept up to date. */
export const capsules: WeakMap<Collider, Capsule> = /* @__PURE__ */ new WeakMap()

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** The skinned meshes of an object, colliding as capsules on their bones. */
export class CapsuleBody implements Body {
  parts: ColliderPart[] = []
  lastSeen: number = 0
  readonly #world: World
  /** The meshes that it was last fitted to, or refused for. */
  #meshes: SkinnedMesh[] | undefined
  #fitted: (Capsule & { solid: Solid })[] = []

  constructor(world: World) {
    this.#world = world
  }

  sample({ contact }: ColliderRequest, _: unknown, sampling: Sampling | undefined, meshes: SkinnedMesh[]): boolean {
    let same = this.#meshes?.length === meshes.length
    for (let i = 0; i < meshes.length; i++) same &&= meshes[i] === this.#meshes?.[i]
    if (!same) this.#fit(meshes)
    let moving = false
    for (let i = 0; i < this.parts.length; i++) {
      const part = this.parts[i]
      const capsule = this.#fitted[i]
      const { bone, solid, frame } = capsule
      boneMatrix(meshes[0], bone, matrix)
      frame.multiplyMatrices(matrix, solid.offset)
      if (part.sample(solid, matrix, contact, null, sampling && samplingOn(bone, sampling))) moving = true
      if (part.collider) capsules.set(part.collider, capsule)
    }
    return moving
  }

  remove(): void {
    for (const part of this.parts.splice(0)) part.remove()
  }

  #fit(meshes: SkinnedMesh[]): void {
    const [mesh] = meshes
    this.remove()
    // At a scale of 0 there is nothing to measure yet.
    this.#meshes = !mesh || isUsable(jointMatrix(mesh, 0, matrix)) ? [...meshes] : undefined
    if (!mesh) {
      const message = 'shape "capsules" needs a skeleton, and there is no SkinnedMesh; give it one, or leave shape out.'
      throw new DraperyError('invalid-use', message)
    }
    if (!this.#meshes) return
    this.#fitted = fitCapsules(meshes).map((capsule) => {
      const { bone, frame, radius, length } = capsule
      const offset = boneMatrix(mesh, bone, new Matrix4()).invert().multiply(frame)
      return { ...capsule, solid: { shape: { type: 'capsule', radius, length }, offset } }
    })
    this.parts = this.#fitted.map(({ bone }) => new ColliderPart(this.#world, bone))
  }
}
