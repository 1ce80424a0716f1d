import type { Object3D, SkinnedMesh } from 'three'
import type { Collider, Vec3 } from '#core'
import type { Sampling } from '../motion/jumps.js'
import type { Ball } from './ball.js'
import type { ColliderRequest } from './settings.js'

/** One of the core's colliders, and what moves it. */
export interface Part {
  readonly collider: Collider | null
  /** Sends the pose that lies `progress` of the way through the frame. */
  move(progress: number, launch: Vec3 | null): void
  afterStep?(): void
  draw?(blend: number): void
}

/** What one object collides as. */
export interface Body {
  readonly parts: readonly Part[]
  /** Set while it has a mass. */
  readonly ball?: Ball | null
  /** The last walk of the scene graph that found the object. */
  lastSeen: number
  /** Returns whether it is moving, or with no `sampling`, whether it has changed.
   * `skinned` are the meshes to fit capsules to. */
  sample(request: ColliderRequest, root: Object3D, sampling: Sampling | undefined, skinned: SkinnedMesh[]): boolean
  remove(): void
}
