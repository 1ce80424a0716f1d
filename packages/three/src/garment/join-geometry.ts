import { BufferAttribute, BufferGeometry, type Matrix4, type Mesh } from 'three'
import { readAttribute } from '../points.js'

/** What only the animation needs. */
const DROPPED: readonly string[] = ['skinIndex', 'skinWeight']

/** A new geometry with the faces and attributes of all the meshes, in their order, and a group for each material. */
export function joinGeometry(meshes: Mesh[], positions: Float64Array, toFirst: Matrix4[]): BufferGeometry {
  const joined = meshes.length > 1 ? concatenate(meshes, toFirst) : new BufferGeometry().copy(meshes[0].geometry)
  for (const name of DROPPED) joined.deleteAttribute(name)
  joined.morphAttributes = {}
  return joined.setAttribute('position', new BufferAttribute(new Float32Array(positions), 3))
}

/** A copy that is mirrored in z, with its faces turned so that the same side is out. */
export function mirror(geometry: BufferGeometry): BufferGeometry {
  const corners = cornersOf(geometry)
  const reversed = corners.map((_, i) => corners[i + 2 - 2 * (i % 3)])
  return geometry.clone().scale(1, 1, -1).setIndex(new BufferAttribute(reversed, 1))
}

function concatenate(meshes: Mesh[], toFirst: Matrix4[]): BufferGeometry {
  const joined = new BufferGeometry()
  const vertexCount = meshes.reduce((sum, { geometry }) => sum + geometry.attributes.position.count, 0)
  const corners: number[] = []
  let firstVertex = 0
  let firstMaterial = 0
  const withTangents = meshes.some(({ geometry }) => geometry.attributes.tangent)
  for (const [i, { geometry, material }] of meshes.entries()) {
    const own = cornersOf(geometry)
    const groups = Array.isArray(material) ? geometry.groups : [{ start: 0, count: own.length, materialIndex: 0 }]
    for (const { start, count, materialIndex = 0 } of groups) {
      joined.addGroup(corners.length + start, Math.min(count, own.length - start), firstMaterial + materialIndex)
    }
    for (const corner of own) corners.push(firstVertex + corner)
    copyAttributes(withTangents ? turned(geometry, toFirst[i]) : geometry, joined, firstVertex, vertexCount)
    firstVertex += geometry.attributes.position.count
    firstMaterial += [material].flat().length
  }
  return joined.setIndex(corners)
}

/** A copy with normals and tangents in another frame. Missing tangents follow the UVs, as three's shaders assume. */
function turned(geometry: BufferGeometry, matrix: Matrix4): BufferGeometry {
  const copy = new BufferGeometry().copy(geometry).setIndex(new BufferAttribute(cornersOf(geometry), 1))
  if (!copy.attributes.normal) copy.computeVertexNormals()
  if (!copy.attributes.tangent && copy.attributes.uv) copy.computeTangents()
  return copy.applyMatrix4(matrix)
}

/** Where a mesh lacks an attribute that another has, it gets ones: a colour of white. */
function copyAttributes(from: BufferGeometry, to: BufferGeometry, firstVertex: number, vertexCount: number): void {
  for (const [name, attribute] of Object.entries(from.attributes)) {
    const { itemSize } = attribute
    to.attributes[name] ??= new BufferAttribute(new Float32Array(itemSize * vertexCount).fill(1), itemSize)
    const { array, itemSize: stride } = to.attributes[name]
    const size = Math.min(itemSize, stride)
    const values = readAttribute(attribute, size).subarray(0, size * from.attributes.position.count)
    for (let i = 0; i < values.length; i++)
      array[stride * (firstVertex + Math.floor(i / size)) + (i % size)] = values[i]
  }
}

function cornersOf({ index, attributes }: BufferGeometry): Uint32Array {
  return index ? Uint32Array.from(index.array) : new Uint32Array(attributes.position.count).map((_, i) => i)
}
