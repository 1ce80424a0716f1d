import { Matrix4, type Mesh } from 'three'
import { type BaseWorld, type Collider, completeSkin } from '#core'
import { type Sampling, skeletonJumps } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { owners } from '../objects.js'
import { Restarter } from '../restarter.js'
import { bonesOf, jointMatrix } from '../skin/joints.js'
import { MeshPoses } from '../skin/mesh-poses.js'
import type { Body, Part } from './body.js'
import type { ContactSettings } from './collider-part.js'
import { drawnCorners, watchDrawnFaces } from './drawn-faces.js'
import type { ColliderRequest } from './settings.js'

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** A mesh with bones or morph targets, colliding as its triangles in world space. It is its own only part. */
export class SkinnedBody implements Body, Part {
  readonly parts: Part[] = [this]
  lastSeen: number = 0
  readonly #world: BaseWorld
  readonly #mesh: Mesh
  readonly #restarter: Restarter<{ poses: MeshPoses; collider: Collider }> = new Restarter(
    (watch) => watchDrawnFaces(watch, this.#mesh),
    ({ collider }) => collider.remove(),
  )
  /** Follows the first joint, whose jumps count unless a garment has the whole skeleton watched. */
  readonly #tracker: TransformTracker = new TransformTracker()
  #contact: ContactSettings | null = null

  constructor(world: BaseWorld, mesh: Mesh) {
    this.#world = world
    this.#mesh = mesh
  }

  get collider(): Collider | null {
    return this.#restarter.running?.collider ?? null
  }

  sample({ contact }: ColliderRequest, _: unknown, sampling?: Sampling): boolean {
    const mesh = this.#mesh
    if (!this.#tracker.read(jointMatrix(mesh, 0, matrix), sampling)) {
      // Scaled to nothing it is off; with a pose that is not finite, it stays where it was.
      if (matrix.elements.every(Number.isFinite)) this.remove()
      return false
    }
    const changed = contact !== this.#contact
    this.#contact = contact
    if (changed) this.#restarter.retry()
    const restarts = this.#restarter.outdated
    if (restarts) this.#start(contact)
    else if (changed) this.collider?.set(contact)

    const jumps =
      !sampling?.jumpDistance || (skeletonJumps(bonesOf(mesh)?.[0] ?? mesh, sampling) ?? this.#tracker.jumped)
    const moved = this.#restarter.running?.poses.read(jumps ? undefined : sampling) ?? false
    if (moved && jumps) this.move(1, null, true)
    return sampling ? moved && !jumps : moved || restarts
  }

  move(progress: number, _: unknown, jump: boolean = false): void {
    const { running } = this.#restarter
    if (!running?.poses.needsPose(progress)) return
    const { collider, poses } = running
    if (poses.seek(progress) === 'shape') collider.deform(poses.shape)
    collider.pose(poses.matrices, jump)
  }

  remove(): void {
    this.#restarter.stop()
  }

  #start(contact: ContactSettings): void {
    const mesh = this.#mesh
    // The old one goes first: it would read the morph targets of the new geometry.
    this.remove()
    this.#restarter.start(() => {
      const indices = drawnCorners(mesh) ?? mesh.geometry.index?.array
      if (indices?.length === 0) return null
      const poses = new MeshPoses(mesh)
      poses.seek(1)
      const skin = completeSkin(poses.shape.length / 3, poses.jointCount, poses.readInfluences())
      const shape = { type: 'mesh', positions: poses.shape, indices, skin } as const
      const collider = this.#world.addCollider({ shape, ...contact })
      try {
        collider.pose(poses.matrices, true)
        owners.set(collider, mesh)
        return { poses, collider }
      } catch (error) {
        collider.remove()
        throw error
      }
    })
  }
}
