import { Matrix4, type Mesh } from 'three'
import type { Collider, Engine } from '#core'
import { GeometryWatch } from '../geometry-watch.js'
import type { Sampling } from '../motion/jumps.js'
import { skeletonJumps } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { owners } from '../objects.js'
import { bonesOf, jointMatrix } from '../skin/joints.js'
import { PosedMesh } from '../skin/posed-mesh.js'
import type { Contact } from './collider-part.js'
import type { Body, ColliderRequest, Part } from './types.js'

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** A mesh with bones or morph targets, colliding as its triangles in world space. It is its own only part. */
export class SkinnedBody implements Body, Part {
  readonly parts: Part[] = [this]
  collider: Collider | null = null
  lastSeen: number = 0
  readonly #world: Engine
  readonly #mesh: Mesh
  readonly #watch: GeometryWatch = new GeometryWatch()
  /** Follows the first joint, which tells of jumps unless the character wears a garment. */
  readonly #tracker: TransformTracker = new TransformTracker()
  #posed: PosedMesh | null = null
  #contact: Contact | null = null

  constructor(world: Engine, mesh: Mesh) {
    this.#world = world
    this.#mesh = mesh
  }

  sample({ contact }: ColliderRequest, _: unknown, sampling?: Sampling): boolean {
    const mesh = this.#mesh
    if (!this.#tracker.read(jointMatrix(mesh, 0, matrix), sampling)) {
      // Scaled to nothing it is off; with a pose that is not finite, it stays where it was.
      if (matrix.elements.every(Number.isFinite)) this.remove()
      return false
    }
    const changed = contact !== this.#contact
    // Both are remembered first, so that a refusal throws once.
    this.#contact = contact
    if (!this.#watch.matches(mesh.geometry) || (changed && !this.collider)) this.#build(contact)
    else if (changed) this.collider?.set(contact)

    const jumps =
      !sampling?.jumpDistance || (skeletonJumps(bonesOf(mesh)?.[0] ?? mesh, sampling) ?? this.#tracker.jumped)
    const moved = this.#posed?.read(jumps ? undefined : sampling) ?? false
    if (moved && jumps) this.move(1, null, true)
    return moved && !jumps
  }

  move(progress: number, _: unknown, jump: boolean = false): void {
    if (this.#posed?.owes(progress)) this.collider?.deform(this.#posed.pose(progress), jump)
  }

  remove(): void {
    this.collider?.remove()
    this.#posed?.dispose()
    this.#watch.forget()
    this.collider = this.#posed = null
  }

  #build(contact: Contact): void {
    const { geometry } = this.#mesh
    this.remove()
    this.#watch.remember(geometry)
    this.#posed = new PosedMesh(this.#mesh)
    const shape = { type: 'mesh', positions: this.#posed.pose(1), indices: geometry.index?.array } as const
    this.collider = this.#world.addCollider({ shape, ...contact })
    owners.set(this.collider, this.#mesh)
  }
}
