import type { Quaternion, QuaternionLike, Vec3, Vec3Like } from '../types.js'

/** An object with x, y, z and perhaps w, such as three's `Vector3`, as an array. Any other value is returned as it is. */
export function asArray(value: QuaternionLike): Quaternion
export function asArray(value: Vec3Like): Vec3
export function asArray(value: unknown): unknown
export function asArray(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('x' in value)) return value
  const { x, y, z, w } = value as Record<string, unknown>
  return w === undefined ? [x, y, z] : [x, y, z, w]
}
