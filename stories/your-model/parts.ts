import { type AnimationClip, type BufferGeometry, type Material, Mesh, type Object3D } from 'three'

/** What a file holds. */
export interface Contents {
  scene: Object3D
  /** Its meshes as the artist named them: one of several materials or instances is a group. */
  parts: Object3D[]
  animations: AnimationClip[]
  /** Whether it has no materials of its own. */
  plain?: boolean
}

/** Every mesh that has vertices, with its world matrix up to date. */
export function meshesOf(root: Object3D): Mesh<BufferGeometry, Material>[] {
  const meshes: Mesh<BufferGeometry, Material>[] = []
  root.updateMatrixWorld(true)
  root.traverse((object) => {
    if (object instanceof Mesh && object.geometry.attributes.position?.count > 0) meshes.push(object)
  })
  return meshes
}
