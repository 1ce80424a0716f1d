import { Matrix4, type Mesh } from 'three'
import type { BaseWorld, Collider } from '#core'
import { type Sampling, skeletonJumps } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { owners } from '../objects.js'
import { Restarter, watchGeometry } from '../restarter.js'
import { bonesOf, jointMatrix } from '../skin/joints.js'
import { PosedMesh } from '../skin/posed-mesh.js'
import type { Body, Part } from './body.js'
import type { ContactSettings } from './collider-part.js'
import type { ColliderRequest } from './settings.js'

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** A mesh with bones or morph targets, colliding as its triangles in world space. It is its own only part. */
export class SkinnedBody implements Body, Part {
  readonly parts: Part[] = [this]
  lastSeen: number = 0
  readonly #world: BaseWorld
  readonly #mesh: Mesh
  readonly #restarter: Restarter<{ posed: PosedMesh; collider: Collider }> = new Restarter(
    (watch) => watchGeometry(watch, this.#mesh.geometry),
    ({ posed, collider }) => {
      collider.remove()
      posed.dispose()
    },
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
    if (this.#restarter.outdated) this.#start(contact)
    else if (changed) this.collider?.set(contact)

    const jumps =
      !sampling?.jumpDistance || (skeletonJumps(bonesOf(mesh)?.[0] ?? mesh, sampling) ?? this.#tracker.jumped)
    const moved = this.#restarter.running?.posed.read(jumps ? undefined : sampling) ?? false
    if (moved && jumps) this.move(1, null, true)
    return moved && !jumps
  }

  move(progress: number, _: unknown, jump: boolean = false): void {
    const { running } = this.#restarter
    if (running?.posed.needsPose(progress)) running.collider.deform(running.posed.pose(progress), jump)
  }

  remove(): void {
    this.#restarter.stop()
  }

  #start(contact: ContactSettings): void {
    const mesh = this.#mesh
    // The old one goes first: it would read the morph targets of the new geometry.
    this.remove()
    this.#restarter.start(() => {
      const posed = new PosedMesh(mesh)
      try {
        const shape = { type: 'mesh', positions: posed.pose(1), indices: mesh.geometry.index?.array } as const
        const collider = this.#world.addCollider({ shape, ...contact })
        owners.set(collider, mesh)
        return { posed, collider }
      } catch (error) {
        posed.dispose()
        throw error
      }
    })
  }
}
