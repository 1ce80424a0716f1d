import type { ColliderSettings } from '#core'
import type { ObjectSource } from '../objects.js'

/**
 * One of three's geometries, by the first word of its name; `'floor'`, the endless plane y = 0, solid below;
 * `'hull'`, the convex hull of each mesh; or `'capsules'`, which are fitted to the bones of skinned meshes.
 */
export type ShapeName =
  'sphere' | 'box' | 'capsule' | 'cylinder' | 'cone' | 'torus' | 'plane' | 'circle' | 'floor' | 'hull' | 'capsules'

export interface ClothColliderOptions extends Omit<ColliderSettings, 'shape' | 'scale'> {
  /** The object that it follows. While there is none, it is off. */
  of?: ObjectSource
  /** One shape in the object's frame. With `null`, each mesh in the object gives its own. @default null */
  shape?: ShapeName | null
  /** The arguments of three's geometry that `shape` names; lengths are in metres. @default [] */
  args?: readonly (number | boolean | undefined)[]
  /** Takes a fault that `update` finds, such as a vertex that has become NaN. Without it, `update` throws. */
  onError?: ((error: unknown) => void) | null
}
