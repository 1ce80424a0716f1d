import { Vector3 } from 'three'
import type { Collider } from '#core'
import { capsules } from '../colliders/capsule-body.js'

/** What the overlay can draw. */
export type SphereTree = Pick<Collider, 'sphereDepth' | 'spheres'>

/** A collider's spheres: a mesh's hierarchy, or for a bone's capsule a row of them, half a radius apart. */
export function treeOf(collider: Collider): SphereTree | [] {
  const capsule = capsules.get(collider)
  // A mesh of a few triangles has only a root.
  if (!capsule) return collider.sphereDepth > 0 || collider.spheres().length > 0 ? collider : []
  const [{ radius, length }, matrix] = capsule
  const gaps = Math.ceil((2 * length) / radius) || 1
  const row = Array.from({ length: gaps + 1 }, (_, i) => [
    ...new Vector3(0, length * (i / gaps - 0.5), 0).applyMatrix4(matrix),
    radius * matrix.getMaxScaleOnAxis(),
  ])
  return { sphereDepth: 0, spheres: (_, query) => new Float32Array(query?.touching ? [] : row.flat()) }
}
