import { BufferAttribute, BufferGeometry, DoubleSide, type Material, Mesh, type Object3D, Vector3 } from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { readGltf } from './read-gltf.js'
import { readObj } from './read-obj.js'

export interface Model {
  /** Every mesh of the file, centred on the origin, and 1 m along its longest side. */
  geometry: BufferGeometry
  /** One for each group of the geometry. An OBJ has none. */
  materials?: Material[]
}

/** A plain copy of an attribute, which may be interleaved, quantized or missing. */
function unpack({ attributes }: BufferGeometry, name: string, size: number): BufferAttribute {
  const { count } = attributes.position
  const values = Float32Array.from({ length: count * size }, (_, i) => {
    const value = attributes[name]?.getComponent(Math.floor(i / size), i % size)
    return Number.isFinite(value) ? value : 1
  })
  return new BufferAttribute(values, size)
}

/** A mesh as it is seen: posed, and in world space. */
function bake(mesh: Mesh): BufferGeometry {
  const { geometry, matrixWorld } = mesh
  const { count } = geometry.attributes.position
  const positions = new Float32Array(3 * count)
  const point = new Vector3()
  for (let i = 0; i < count; i++)
    mesh
      .getVertexPosition(i, point)
      .applyMatrix4(matrixWorld)
      .toArray(positions, 3 * i)
  return new BufferGeometry()
    .setIndex(geometry.index ?? [...Array(count).keys()])
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('uv', unpack(geometry, 'uv', 2))
    .setAttribute('color', unpack(geometry, 'color', 3))
}

export function meshesOf(root: Object3D | undefined): Mesh<BufferGeometry, Material>[] {
  const meshes: Mesh<BufferGeometry, Material>[] = []
  root?.updateMatrixWorld(true)
  root?.traverse((object) => {
    if (object instanceof Mesh && object.geometry.attributes.position?.count > 0) meshes.push(object)
  })
  return meshes
}

function fitToMetre(geometry: BufferGeometry): BufferGeometry {
  if (!geometry.attributes.position.array.every(Number.isFinite)) throw new Error('Some of its points are not numbers.')
  const longest = Math.max(...(geometry.center().boundingBox?.getSize(new Vector3()) ?? []))
  if (!(longest > 0)) throw new Error('All of its points lie in one place.')
  geometry.scale(1 / longest, 1 / longest, 1 / longest).computeVertexNormals()
  return geometry
}

/** Reads a GLB or an OBJ. What it throws has a message for the person who chose the file. */
export async function readModel(file: File): Promise<Model> {
  const bytes = await file.arrayBuffer()
  const isGltf = /\.gl(b|tf)$/i.test(file.name) || new TextDecoder().decode(bytes.slice(0, 4)) === 'glTF'
  const meshes = meshesOf(isGltf ? (await readGltf(bytes)).scene : readObj(new Uint8Array(bytes)))
  if (meshes.length === 0) throw new Error('No triangles were found in it. Choose a GLB or OBJ file that holds a mesh.')
  return {
    geometry: fitToMetre(mergeGeometries(meshes.map(bake), true)),
    materials: isGltf ? meshes.map(({ material }) => Object.assign(material, { side: DoubleSide })) : undefined,
  }
}
