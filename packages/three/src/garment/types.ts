import type { Vector3 } from 'three'
import type { ClothMeshOptions } from '../cloth/types.js'
import type { ObjectSource } from '../objects.js'

/**
 * Metres that each vertex may leave its animated place: one number, a function of the rest position in the geometry's
 * own frame, or painted weights times `scale` (default 1). 0 holds a vertex there.
 */
export type MaxDistance =
  number | ((position: Vector3, index: number) => number) | { attribute: string; scale?: number }

export interface ClothGarmentOptions extends ClothMeshOptions {
  /** The mesh that it takes over, or the group that a mesh of several materials is loaded as. */
  mesh?: NonNullable<ObjectSource>
  /** How far each vertex may leave its animated place. `null` holds each piece's top, and frees its hem. @default null */
  maxDistance?: MaxDistance | null
  /** Metres that it may sink behind its animated place. @default Infinity */
  backstop?: number
  /** From 0, which draws the animation, to 1, which draws the simulation. @default 1 */
  blend?: number
}

/** The options that a garment has, and a plain cloth has not. Its `pin` holds vertices at their animated place. */
export type GarmentSettings = Required<Pick<ClothGarmentOptions, 'mesh' | 'maxDistance' | 'backstop' | 'blend' | 'pin'>>
