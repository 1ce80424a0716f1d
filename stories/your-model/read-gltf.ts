import { Color, Group, InstancedMesh, Mesh, type MeshStandardMaterial, type Object3D } from 'three'
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js'
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js'
import { type GLTF, GLTFLoader, type GLTFLoaderPlugin, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js'
import type { ChosenFile } from './chosen-files.js'
import type { Companions } from './companions.js'
import { type Contents, meshesOf } from './parts.js'

/** Each becomes a mesh of its own. */
const MAX_INSTANCES = 10_000

interface Resource {
  uri?: string
  extensions?: Record<string, { fallback?: boolean }>
}

class MissingBuffer extends Error {}

/** Looks for every file at the start, so that all that are missing can be named. A texture can be done without. */
function checkFiles({ json }: GLTFParser, has: (uri: string) => boolean): GLTFLoaderPlugin {
  const isMissing = ({ uri }: Resource = {}): boolean => uri !== undefined && !has(uri)
  // A compressed file may name a buffer that is only for readers with no decoder.
  const isRead = ({ extensions = {} }: Resource): boolean => !Object.values(extensions).some(({ fallback }) => fallback)
  return {
    name: 'check-files',
    beforeRoot: async () => {
      const [buffers] = [json.buffers?.filter(isRead), json.images].map((all) => all?.filter(isMissing) ?? [])
      if (buffers.length > 0) throw new MissingBuffer()
    },
    loadTexture: (index) =>
      isMissing(json.images?.[json.textures[index].source]) ? (Promise.resolve(null) as Promise<never>) : null,
  }
}

/** Puts a group of plain meshes in the place of an instanced one, and returns them. */
function separate(instanced: InstancedMesh): Mesh[] {
  if (instanced.count > MAX_INSTANCES) {
    throw new Error(`"${instanced.name}" has ${instanced.count} instances, and the limit is ${MAX_INSTANCES}.`)
  }
  const meshes = Array.from({ length: instanced.count }, (_, i) => {
    const mesh = new Mesh(instanced.geometry, instanced.material as MeshStandardMaterial)
    mesh.morphTargetInfluences = instanced.morphTargetInfluences
    instanced.getMatrixAt(i, mesh.matrix)
    mesh.matrix.decompose(mesh.position, mesh.quaternion, mesh.scale)
    if (instanced.instanceColor) {
      mesh.material = mesh.material.clone()
      mesh.material.color.multiply(new Color().fromBufferAttribute(instanced.instanceColor, i))
    }
    return mesh
  })
  const group = new Group().copy(instanced, false)
  for (const child of [...meshes, ...instanced.children]) group.add(child)
  instanced.parent?.add(group).remove(instanced)
  return meshes
}

function contentsOf({ scene = new Group(), animations, parser }: GLTF): Contents {
  const parts = meshesOf(scene).map((mesh): Object3D | null | undefined => {
    const { parent } = mesh
    const isPrimitive = parent instanceof Group && parser.associations.get(parent)?.meshes !== undefined
    const drawn = mesh instanceof InstancedMesh ? separate(mesh)[0]?.parent : mesh
    return isPrimitive ? parent : drawn
  })
  return { scene, animations, parts: [...new Set(parts)].filter((part) => !!part) }
}

/** Reads a GLB or a glTF, plain or compressed with Draco or meshopt. The decoders come with three. */
export async function readGltf(model: ChosenFile, companions: Companions): Promise<Contents> {
  const draco = new DRACOLoader()
  const loader = new GLTFLoader(companions.managerFor(model))
    .setDRACOLoader(draco)
    .setMeshoptDecoder(MeshoptDecoder)
    .register((parser) => checkFiles(parser, (uri) => companions.has(model, uri)))
  const gltf = await loader
    .parseAsync(await model.file.arrayBuffer(), '')
    .catch((cause) => {
      const reason =
        cause instanceof MissingBuffer
          ? companions.faults.join(' ')
          : String(cause).includes('KTX2')
            ? 'Its textures are in KTX2. Export it with PNG or JPEG textures.'
            : 'It is damaged, or is not glTF 2.0. Export it again as a GLB.'
      throw new Error(reason, { cause })
    })
    .finally(() => draco.dispose())
  return contentsOf(gltf)
}
