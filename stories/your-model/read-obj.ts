import { BufferGeometry, DoubleSide, Float32BufferAttribute, Group, Mesh, MeshStandardMaterial } from 'three'
import type { ChosenFile } from './chosen-files.js'
import type { Companions } from './companions.js'
import { decodeText } from './decode-text.js'
import { type Face, type Obj, parseObj } from './parse-obj.js'
import type { Contents } from './parts.js'
import { readMtl } from './read-mtl.js'
import { triangulate } from './triangulate.js'

function groupBy(faces: Face[], key: 'part' | 'material'): [string, Face[]][] {
  const groups = new Map<string, Face[]>()
  for (const face of faces) {
    if (!groups.has(face[key])) groups.set(face[key], [])
    groups.get(face[key])?.push(face)
  }
  return [...groups]
}

function geometryOf({ points, uvs }: Obj, faces: Face[]): BufferGeometry {
  const [position, uv, indices]: number[][] = [[], [], []]
  const vertices = new Map<string, number>()
  for (const { corners } of faces) {
    for (const i of triangulate(corners.map(({ point }) => points[point]))) {
      const corner = corners[i]
      const key = `${corner.point}/${corner.uv}`
      if (!vertices.has(key)) {
        vertices.set(key, vertices.size)
        position.push(...points[corner.point])
        uv.push(...(uvs[corner.uv ?? -1] ?? [0, 0]))
      }
      indices.push(vertices.get(key) as number)
    }
  }
  const geometry = new BufferGeometry().setIndex(indices)
  geometry.setAttribute('position', new Float32BufferAttribute(position, 3)).computeVertexNormals()
  return uvs.length > 0 ? geometry.setAttribute('uv', new Float32BufferAttribute(uv, 2)) : geometry
}

/** Reads an OBJ, with the materials of those of its libraries that were chosen with it. */
export async function readObj(model: ChosenFile, companions: Companions): Promise<Contents> {
  const obj = parseObj(await decodeText(model.file))
  // One line may name several libraries, and a name may have spaces.
  const names = obj.libraries.flatMap((line) => line.split(/(?<=\.mtl) /i))
  const libraries = names.flatMap((name) => companions.find(model, name) ?? [])
  const materials = new Map((await Promise.all(libraries.map((library) => readMtl(library, companions)))).flat())
  const plain = new MeshStandardMaterial({ color: '#f1ece4', roughness: 0.5, side: DoubleSide })

  const scene = new Group()
  for (const [name, faces] of groupBy(obj.faces, 'part')) {
    const meshes = groupBy(faces, 'material').map(
      ([material, faces]) => new Mesh(geometryOf(obj, faces), materials.get(material) ?? plain),
    )
    scene.add(Object.assign(meshes.length === 1 ? meshes[0] : new Group().add(...meshes), { name }))
  }
  return { scene, parts: [...scene.children], animations: [], plain: materials.size === 0 }
}
