import { Matrix4, Quaternion, Vector3 } from 'three'
import type { Cloth, Collider } from '#core'
import { capsules } from '../colliders/capsule-body.js'
import { trackers } from '../colliders/collider-part.js'
import { drawnMoments } from '../objects.js'

/** What the overlay can draw. */
export type SphereTree = Pick<Collider, 'sphereDepth' | 'spheres'>

const ONE: Vector3 = /* @__PURE__ */ new Vector3(1, 1, 1)

/** A cloth's spheres, around the cloth as it is drawn. */
export function treeOfCloth(cloth: Cloth): SphereTree {
  const moment = drawnMoments.get(cloth)
  return { sphereDepth: cloth.sphereDepth, spheres: (depth, query) => cloth.spheres(depth, { ...query, moment }) }
}

/** A collider's spheres: a mesh's hierarchy, or for a bone's capsule a row of them, half a radius apart. */
export function treeOfCollider(collider: Collider): SphereTree | [] {
  const capsule = capsules.get(collider)
  // A mesh of a few triangles has only a root.
  if (!capsule) return collider.sphereDepth > 0 || collider.spheres().length > 0 ? treeOfMesh(collider) : []
  const [{ radius, length }, matrix] = capsule
  const gaps = Math.ceil((2 * length) / radius) || 1
  const row = Array.from({ length: gaps + 1 }, (_, i) => [
    ...new Vector3(0, length * (i / gaps - 0.5), 0).applyMatrix4(matrix),
    radius * matrix.getMaxScaleOnAxis(),
  ])
  return { sphereDepth: 0, spheres: (_, query) => new Float32Array(query?.touching ? [] : row.flat()) }
}

/** The core has a mesh where the last step left it. A rigid one is shown where three draws it now. */
function treeOfMesh(collider: Collider): SphereTree {
  const now = trackers.get(collider)?.to
  if (!now) return collider
  const stepped = new Matrix4().compose(new Vector3(...collider.position), new Quaternion(...collider.quaternion), ONE)
  const toNow = new Matrix4().compose(now.position, now.quaternion, ONE).multiply(stepped.invert())
  const centre = new Vector3()
  return {
    sphereDepth: collider.sphereDepth,
    spheres(depth, query) {
      const spheres = collider.spheres(depth, query)
      for (let i = 0; i < spheres.length; i += 4) centre.fromArray(spheres, i).applyMatrix4(toNow).toArray(spheres, i)
      return spheres
    },
  }
}
