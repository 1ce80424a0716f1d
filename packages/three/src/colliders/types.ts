import type { Object3D, SkinnedMesh } from 'three'
import type { Collider, ColliderSettings, Vec3 } from '#core'
import type { Sampling } from '../motion/jumps.js'
import type { ObjectSource } from '../objects.js'
import type { Settings } from '../options.js'
import type { Ball } from './ball.js'
import type { Contact } from './collider-part.js'
import type { Solid } from './solids.js'

/**
 * One of three's geometries, by the first word of its name; `'floor'`, the endless plane y = 0, solid below;
 * `'hull'`, the convex hull of each mesh; or `'capsules'`, which are fitted to the bones of skinned meshes.
 */
export type ShapeName =
  'sphere' | 'box' | 'capsule' | 'cylinder' | 'cone' | 'torus' | 'plane' | 'circle' | 'floor' | 'hull' | 'capsules'

export interface ClothColliderOptions extends Pick<ColliderSettings, 'friction' | 'mass' | 'collisionGroups'> {
  /** The object that it follows. While there is none, it is off. */
  of?: ObjectSource
  /** One shape in the object's frame. With `null`, each mesh in the object gives its own. @default null */
  shape?: ShapeName | null
  /** The arguments of three's geometry that `shape` names; lengths are in metres. @default [] */
  args?: readonly (number | boolean | undefined)[]
  /** Takes a fault that `update` finds, such as a vertex that has become NaN. Without it, `update` throws. */
  onError?: ((error: unknown) => void) | null
}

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
  /** There while it has a mass. */
  readonly ball?: Ball | null
  /** The last walk of the scene graph that found the object. */
  lastSeen: number
  /** Returns whether it is on the move. Without `sampling` it jumps. `skinned` are the meshes to fit capsules to. */
  sample(request: ColliderRequest, root: Object3D, sampling: Sampling | undefined, skinned: SkinnedMesh[]): boolean
  remove(): void
}

/** What a `ClothCollider` shares with its driver. */
export interface ColliderRequest {
  settings: Settings<ClothColliderOptions>
  /** Replaced when a value changes, and only then. */
  contact: Contact
  /** What `shape` and `args` name, if anything. */
  solid: Solid | null
}
