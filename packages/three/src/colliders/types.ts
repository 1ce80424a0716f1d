import type { ColliderSettings } from '#core'
import type { ObjectSource } from '../objects.js'

/** One of three's geometries, by the first word of its name, or `'floor'`: the endless plane y = 0, solid below. */
export type ShapeName = 'sphere' | 'box' | 'capsule' | 'cylinder' | 'cone' | 'torus' | 'plane' | 'circle' | 'floor'

export interface ClothColliderOptions extends Pick<ColliderSettings, 'friction' | 'collisionGroups'> {
  /** The object that it follows. While there is none, it is off. */
  of?: ObjectSource
  /** One shape in the object's frame. With `null`, each mesh in the object gives its own. @default null */
  shape?: ShapeName | null
  /** The arguments of three's geometry that `shape` names; lengths are in metres. @default [] */
  args?: readonly (number | boolean | undefined)[]
  /** Takes a fault that `update` finds, such as a new mesh of an unknown shape. Without it, `update` throws. */
  onError?: ((error: unknown) => void) | null
}
