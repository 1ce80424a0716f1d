import type { LOD, Mesh, Object3D, SkinnedMesh } from 'three'
import { type BaseWorld, DraperyError, type Shape, type Vec3 } from '#core'
import { CREATE_DRIVER, type Driver } from '../driver.js'
import type { Sampling } from '../motion/jumps.js'
import { replaced, resolveObject } from '../objects.js'
import { bonesOf } from '../skin/joints.js'
import { BatchedBody } from './batched-body.js'
import type { Body } from './body.js'
import { CapsuleBody } from './capsule-body.js'
import { hasSurface } from './drawn-faces.js'
import { RigidBody } from './rigid-body.js'
import type { ColliderRequest } from './settings.js'
import { SkinnedBody } from './skinned-body.js'

/** The objects that have a collider of their own. A collider further up skips them. */
const claims: WeakMap<Object3D, ColliderDriver> = /* @__PURE__ */ new WeakMap()

/** Walks an object in each frame, so that meshes which come, go or change their geometry are followed. */
export class ColliderDriver implements Driver {
  readonly bodies: Map<Object3D, Body> = new Map()
  /** The velocity that its balls get in the next step. */
  launch: Vec3 | null = null
  readonly #world: BaseWorld
  readonly #request: ColliderRequest
  readonly #onDispose: () => void
  /** The meshes that this walk has found for capsules. */
  readonly #skinned: SkinnedMesh[] = []
  #skinnedCount: number = 0
  #root: Object3D | null = null
  #walks: number = 0
  #moving: boolean = false
  /** Before its first frame, a move is set-up, and is not swept. */
  #started: boolean = false
  #fault: unknown

  constructor(world: BaseWorld, request: ColliderRequest, onDispose: () => void) {
    this.#world = world
    this.#request = request
    this.#onDispose = onDispose
  }

  sample(sampling?: Sampling): boolean {
    const root = resolveObject(this.#request.settings.of)
    this.#claim(root)
    this.#walks++
    this.#moving = false
    this.#skinnedCount = 0
    const own = this.#started ? sampling : undefined
    if (root) this.#visit(root, root, own)
    this.#skinned.length = this.#skinnedCount
    if (root && this.#request.settings.shape === 'capsules') this.#follow(CapsuleBody, root, root, own)
    this.#started = sampling !== undefined || this.#started
    const count = this.bodies.size
    this.bodies.forEach(this.#dropIfGone)
    if (sampling && !own && (this.#moving || this.bodies.size < count)) sampling.setUpChanged = true

    const fault = this.#fault
    this.#fault = undefined
    if (fault) throw fault
    return (own !== undefined && this.#moving) || this.launch !== null
  }

  /** Has the core check a shape and its contact on a temporary collider, since there may be no mesh yet. */
  check({ contact, solid }: ColliderRequest): void {
    const { positions, indices } = solid?.triangles ?? {}
    const shape: Shape =
      solid?.shape ?? (positions ? { type: 'mesh', positions, indices } : { type: 'sphere', radius: 1 })
    this.#world.addCollider({ shape, ...contact }).remove()
  }

  move(progress: number): void {
    for (const { parts } of this.bodies.values()) for (const part of parts) part.move(progress, this.launch)
    this.launch = null
  }

  afterStep(): void {
    for (const { ball, parts } of this.bodies.values()) if (ball) parts[0]?.afterStep?.()
  }

  draw(blend: number): void {
    for (const { ball, parts } of this.bodies.values()) if (ball) parts[0]?.draw?.(blend)
  }

  get onError(): Driver['onError'] {
    return this.#request.settings.onError
  }

  dispose(): void {
    this.#claim(null)
    this.#walks++
    this.bodies.forEach(this.#dropIfGone)
    this.#onDispose()
  }

  #claim(root: Object3D | null): void {
    if (root === this.#root) return
    if (this.#root && claims.get(this.#root) === this) claims.delete(this.#root)
    if (root) claims.set(root, this)
    this.#root = root
  }

  #visit(object: Object3D, root: Object3D, sampling?: Sampling): void {
    const { solid: named, contact } = this.#request
    const collides = hasSurface(object) && !replaced.has(object)
    if (named) this.#follow(RigidBody, object, root, sampling)
    else if (collides) this.#take(object, root, sampling)
    // What is attached to a ball, such as an outline or a decal, rides on it.
    if (named || (collides && contact.mass)) return
    for (const child of object.children) {
      // Cloths and overlays are meshes too, but no obstacles.
      if (CREATE_DRIVER in child || claims.has(child) || isCoarseLevel(child)) continue
      this.#visit(child, root, sampling)
    }
  }

  #take(mesh: Mesh, root: Object3D, sampling?: Sampling): void {
    const { shape } = this.#request.settings
    const deforms = bonesOf(mesh) || (mesh.morphTargetInfluences && !('isInstancedMesh' in mesh))
    const Kind = 'isBatchedMesh' in mesh ? BatchedBody : deforms && !shape ? SkinnedBody : RigidBody
    if (shape !== 'capsules') this.#follow(Kind, mesh, root, sampling)
    else if (bonesOf(mesh)) this.#skinned[this.#skinnedCount++] = mesh as SkinnedMesh
  }

  #follow(
    Kind: new (world: BaseWorld, mesh: Mesh) => Body,
    object: Object3D,
    root: Object3D,
    sampling?: Sampling,
  ): void {
    let body = this.bodies.get(object)
    if (body?.constructor !== Kind) {
      body?.remove()
      body = new Kind(this.#world, object as Mesh)
      this.bodies.set(object, body)
    }
    body.lastSeen = this.#walks
    try {
      if (body.sample(this.#request, root, sampling, this.#skinned)) this.#moving = true
    } catch (error) {
      if (error instanceof DraperyError && object.name)
        error.message = `The collider "${object.name}": ${error.message}`
      // One bad mesh must not stop the others.
      this.#fault ??= error
    }
  }

  readonly #dropIfGone = (body: Body, object: Object3D): void => {
    if (body.lastSeen === this.#walks) return
    body.remove()
    this.bodies.delete(object)
  }
}

/** Whether an object is one of an `LOD`'s stand-ins for distant views. The finest level collides at any distance. */
function isCoarseLevel(object: Object3D): boolean {
  const { isLOD, levels } = object.parent as LOD
  if (isLOD) for (let i = 1; i < levels.length; i++) if (levels[i].object === object) return true
  return false
}
