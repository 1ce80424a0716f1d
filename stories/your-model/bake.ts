import { BufferAttribute, BufferGeometry, type Mesh, SkinnedMesh, Vector3 } from 'three'

/** The attributes that a pose does not change, with the most components that each may have. */
const CARRIED = { uv: 2, uv1: 2, uv2: 2, uv3: 2, color: 4 }

/** A plain copy of an attribute, which may be interleaved or quantized. What it lacks is 1, as white and opaque are. */
function unpack({ attributes }: BufferGeometry, name: string, size: number): BufferAttribute {
  const source = attributes[name]
  const values = Float32Array.from({ length: attributes.position.count * size }, (_, i) => {
    const value = i % size < source?.itemSize ? source.getComponent(Math.floor(i / size), i % size) : 1
    return Number.isFinite(value) ? value : 1
  })
  return new BufferAttribute(values, size)
}

function posedTangents(mesh: Mesh, handedness: number): BufferAttribute {
  const tangents = unpack(mesh.geometry, 'tangent', 4)
  const [tangent, origin] = [new Vector3(), new Vector3()]
  for (let i = 0; i < tangents.count; i++) {
    tangent.fromBufferAttribute(tangents, i)
    // The bones move a direction as they move its two ends.
    if (mesh instanceof SkinnedMesh)
      mesh.applyBoneTransform(i, tangent).sub(mesh.applyBoneTransform(i, origin.set(0, 0, 0)))
    const { x, y, z } = tangent.transformDirection(mesh.matrixWorld)
    tangents.setXYZW(i, x, y, z, handedness * tangents.getW(i))
  }
  return tangents
}

function bakeOne(mesh: Mesh, names: Set<string>): BufferGeometry {
  const { geometry, matrixWorld } = mesh
  const position = new BufferAttribute(new Float32Array(3 * geometry.attributes.position.count), 3)
  const point = new Vector3()
  for (let i = 0; i < position.count; i++) {
    const { x, y, z } = mesh.getVertexPosition(i, point).applyMatrix4(matrixWorld)
    position.setXYZ(i, x, y, z)
  }
  // A mirror would turn the triangles inside out.
  const handedness = matrixWorld.determinant() < 0 ? -1 : 1
  const indices = [...(geometry.index?.array ?? Array(position.count).keys())]
  const baked = new BufferGeometry().setIndex(handedness < 0 ? indices.reverse() : indices)
  baked.setAttribute('position', position).computeVertexNormals()

  for (const [name, size] of Object.entries(CARRIED)) {
    if (names.has(name)) baked.setAttribute(name, unpack(geometry, name, size))
  }
  if (geometry.hasAttribute('tangent')) baked.setAttribute('tangent', posedTangents(mesh, handedness))
  else if (names.has('tangent') && geometry.hasAttribute('uv')) baked.computeTangents()
  else if (names.has('tangent')) baked.setAttribute('tangent', unpack(geometry, 'tangent', 4))
  return baked
}

/** Meshes as they are seen: posed, and in world space. Each gets the attributes that any has, so that they can merge. */
export function bake(meshes: Mesh[]): BufferGeometry[] {
  const names = new Set(meshes.flatMap(({ geometry }) => Object.keys(geometry.attributes)))
  return meshes.map((mesh) => bakeOne(mesh, names))
}
