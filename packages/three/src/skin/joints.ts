import type { Matrix4, Mesh, Object3D, SkinnedMesh } from 'three'
import { worldMatrixOf } from '../objects.js'

/** The bones that move a mesh's vertices, or `undefined` if it is not skinned. */
export function bonesOf(mesh: Mesh): Object3D[] | undefined {
  return mesh.geometry.attributes.skinIndex && (mesh as SkinnedMesh).skeleton?.bones
}

/** Sets `out` to the map from a bone's frame to the world, as a skinned mesh is drawn with it. */
export function boneMatrix(mesh: SkinnedMesh, bone: Object3D, out: Matrix4, parentKnown?: boolean): Matrix4 {
  const world = worldMatrixOf(bone, parentKnown)
  if (mesh.bindMode === 'attached') return out.copy(world)
  return out.copy(mesh.bindMatrix).invert().premultiply(worldMatrixOf(mesh)).multiply(world)
}

/** Sets `out` to the map from the geometry to the world, for what one joint carries. An unskinned mesh is one joint. */
export function jointMatrix(mesh: Mesh, joint: number, out: Matrix4, parentKnown?: boolean): Matrix4 {
  const bone = bonesOf(mesh)?.[joint]
  if (!bone) return out.copy(worldMatrixOf(mesh))
  const { skeleton, bindMatrix } = mesh as SkinnedMesh
  return boneMatrix(mesh as SkinnedMesh, bone, out, parentKnown)
    .multiply(skeleton.boneInverses[joint])
    .multiply(bindMatrix)
}
