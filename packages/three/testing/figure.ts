import {
  Bone,
  BufferAttribute,
  type BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  Group,
  type Mesh,
  MeshBasicMaterial,
  Skeleton,
  SkinnedMesh,
  SphereGeometry,
  Vector3,
} from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'

/** Vertices in a ring of the skirt, with the seam's copy. The first ring is the waist. */
export const RING: number = 21

export interface Figure {
  model: Group
  hips: Bone
  legs: Bone[]
  body: SkinnedMesh
  skirt: SkinnedMesh
  /** Poses a walk on the spot. */
  walk(time: number): void
}

/** Hips 1 m up, two legs and a skirt. The mesh and the bones have `units` to the metre, and the model scales them back. */
export function figure(units: number = 1): Figure {
  const model = new Group()
  const hips = new Bone()
  hips.position.y = units
  const legs = [-1, 1].map((side) => {
    const [leg, foot] = [new Bone(), new Bone()]
    leg.position.set(0.1 * side, -0.1, 0).multiplyScalar(units)
    foot.position.y = -0.85 * units
    hips.add(leg.add(foot))
    return leg
  })
  model.add(hips).updateMatrixWorld(true)
  const skeleton = new Skeleton([hips, ...legs])
  const skinned = (name: string, geometry: BufferGeometry): SkinnedMesh => {
    const mesh = new SkinnedMesh(geometry.scale(units, units, units), new MeshBasicMaterial())
    mesh.name = name
    model.add(mesh)
    mesh.bind(skeleton, mesh.matrixWorld)
    return mesh
  }
  const pelvis = new SphereGeometry(0.1, 16, 8).scale(1.7, 1, 1).translate(0, 0.98, 0)
  const leg = (side: number): BufferGeometry => new CapsuleGeometry(0.06, 0.7, 4, 12, 6).translate(0.1 * side, 0.47, 0)
  const body = skinned('Body', mergeGeometries([pelvis, leg(-1), leg(1)].map(carriedBy)))
  const skirt = skinned(
    'Skirt',
    carriedBy(new CylinderGeometry(0.2, 0.32, 0.5, RING - 1, 8, true).translate(0, 0.75, 0), 0),
  )
  model.scale.setScalar(1 / units)
  const walk = (time: number): void => {
    hips.rotation.y = 0.2 * Math.sin(6 * time)
    hips.position.y = units * (1 + 0.02 * Math.sin(12 * time))
    for (const [i, bone] of legs.entries()) bone.rotation.x = (i - 0.5) * Math.sin(6 * time)
  }
  return { model, hips, legs, body, skirt, walk }
}

function carriedBy(geometry: BufferGeometry, joint: number): BufferGeometry {
  const length = 4 * geometry.attributes.position.count
  const weights = new Float32Array(length).map((_, k) => (k % 4 === 0 ? 1 : 0))
  geometry.setAttribute('skinIndex', new BufferAttribute(new Uint16Array(length).fill(joint), 4))
  return geometry.setAttribute('skinWeight', new BufferAttribute(weights, 4))
}

/** Where three itself has a mesh's vertices in the world, with its skinning and morphs. */
export function animated(mesh: Mesh): Vector3[] {
  let top = mesh.parent ?? mesh
  while (top.parent) top = top.parent
  top.updateMatrixWorld(true)
  return Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
    mesh.getVertexPosition(i, new Vector3()).applyMatrix4(mesh.matrixWorld),
  )
}
