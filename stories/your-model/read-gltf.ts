import { LoadingManager } from 'three'
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js'
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js'
import { type GLTF, GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'

/** Reads a GLB, or a glTF that holds all its data. Nothing that a file points to is fetched. */
export async function readGltf(bytes: ArrayBuffer): Promise<GLTF> {
  let missing: string | undefined
  const manager = new LoadingManager().setURLModifier((url) => {
    if (/^(data|blob):/.test(url)) return url
    missing ??= url
    return 'data:,'
  })
  const draco = new DRACOLoader()
  const loader = new GLTFLoader(manager).setDRACOLoader(draco).setMeshoptDecoder(MeshoptDecoder)
  try {
    return await loader.parseAsync(bytes, '')
  } catch (cause) {
    const reason = missing
      ? `It keeps part of itself in another file, "${missing}". Export it as one GLB.`
      : String(cause).includes('KTX2')
        ? 'Its textures are in KTX2. Export it with PNG or JPEG textures.'
        : 'It is damaged, or is not glTF 2.0. Export it again as a GLB.'
    throw new Error(reason, { cause })
  } finally {
    draco.dispose()
  }
}
