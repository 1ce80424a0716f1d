import {
  Bone,
  BufferAttribute,
  type BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  Group,
  Skeleton,
  SkinnedMesh,
} from 'three'

/** A body and a skirt on one bone. The skirt has a painted attribute, `_cloth`. */
export function figure(): { model: Group; bone: Bone; body: SkinnedMesh; skirt: SkinnedMesh } {
  const bone = new Bone()
  const model = new Group().add(bone)
  const skinned = (geometry: BufferGeometry): SkinnedMesh => {
    const { count } = geometry.attributes.position
    geometry.setAttribute('skinIndex', new BufferAttribute(new Uint16Array(4 * count), 4))
    geometry.setAttribute(
      'skinWeight',
      new BufferAttribute(
        new Float32Array(4 * count).map((_, i) => Number(i % 4 === 0)),
        4,
      ),
    )
    geometry.setAttribute(
      '_cloth',
      new BufferAttribute(
        new Float32Array(count).map((_, i) => Number(i > 12)),
        1,
      ),
    )
    const mesh = new SkinnedMesh(geometry)
    model.add(mesh)
    mesh.bind(new Skeleton([bone]))
    return mesh
  }
  const body = skinned(new CapsuleGeometry(0.1, 0.6, 2, 8))
  return { model, bone, body, skirt: skinned(new CylinderGeometry(0.2, 0.3, 0.5, 12, 4, true)) }
}
