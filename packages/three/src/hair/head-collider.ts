import { Matrix4, type Mesh, type Object3D } from 'three'
import type { BaseWorld } from '#core'
import type { Body } from '../colliders/body.js'
import { ClothCollider } from '../colliders/cloth-collider.js'
import { RigidBody } from '../colliders/rigid-body.js'
import { type ColliderRequest, defaultRequest } from '../colliders/settings.js'
import { SkinnedBody } from '../colliders/skinned-body.js'
import type { SceneObject } from '../driver.js'
import type { Sampling } from '../motion/jumps.js'
import { owners } from '../objects.js'
import { bonesOf } from '../skin/joints.js'

/** Keeps hair out of its own head, unless the user has made that a collider. */
export class HeadCollider {
  readonly #world: BaseWorld
  readonly #objects: readonly SceneObject[]
  readonly #request: ColliderRequest = defaultRequest()
  readonly #noMeshes: never[] = []
  #head: Object3D | null = null
  #radius: number = 0
  #body: Body | null = null
  /** The scene's objects when they were last searched for a collider on the head. */
  #searched: readonly SceneObject[] = []

  constructor(world: BaseWorld, objects: readonly SceneObject[]) {
    this.#world = world
    this.#objects = objects
  }

  /** Follows a mesh or, given a `radius` in its own frame, a sphere about an object. Returns whether that moves. */
  sample(head: Object3D | null, radius: number, sampling?: Sampling): boolean {
    const known = head === this.#head && radius === this.#radius && this.#sameObjects()
    if (!known) this.#choose(head, radius)
    const moved = head !== null && (this.#body?.sample(this.#request, head, sampling, this.#noMeshes) ?? false)
    return moved && sampling !== undefined
  }

  move(progress: number): void {
    if (this.#body) for (const part of this.#body.parts) part.move(progress, null)
  }

  remove(): void {
    this.#body?.remove()
    this.#body = null
  }

  #sameObjects(): boolean {
    // An object that is added goes last.
    return this.#searched.length === this.#objects.length && this.#searched.at(-1) === this.#objects.at(-1)
  }

  #choose(head: Object3D | null, radius: number): void {
    const taken = this.#objects.some(
      (object) => object instanceof ClothCollider && object.colliders.some((part) => owners.get(part) === head),
    )
    if (taken || head !== this.#head || radius !== this.#radius) this.remove()
    this.#searched = [...this.#objects]
    this.#head = head
    this.#radius = radius
    this.#request.solid = radius > 0 ? { shape: { type: 'sphere', radius }, offset: new Matrix4() } : null
    if (!head || taken) return
    this.#body ??= bonesOf(head as Mesh) ? new SkinnedBody(this.#world, head as Mesh) : new RigidBody(this.#world, head)
  }
}
