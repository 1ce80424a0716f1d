import type { ColliderSettings } from '#core'
import type { ObjectSource } from '../objects.js'
import type { Settings } from '../options.js'
import type { Contact } from './collider-part.js'
import type { Solid } from './solids.js'

/**
 * One of three's geometries, by the first word of its name; `'floor'`, the endless plane y = 0, solid below;
 * or `'hull'`, the convex hull of each mesh.
 */
export type ShapeName =
  'sphere' | 'box' | 'capsule' | 'cylinder' | 'cone' | 'torus' | 'plane' | 'circle' | 'floor' | 'hull'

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

/** What a `ClothCollider` shares with its driver. */
export interface ColliderRequest {
  settings: Settings<ClothColliderOptions>
  /** Replaced when a value changes, and only then. */
  contact: Contact
  /** What `shape` and `args` name, if anything. */
  solid: Solid | null
}
