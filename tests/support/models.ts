import { readFileSync } from 'node:fs'
import type { Object3D } from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js'
import { vi } from 'vitest'

/** Reads an OBJ, a GLB or a glTF with three's own loaders. */
export async function loadModel(path: string): Promise<Object3D> {
  if (path.endsWith('.obj')) return new OBJLoader().parse(readFileSync(path, 'utf8'))
  vi.stubGlobal('ProgressEvent', Event)
  const data = path.endsWith('.glb') ? new Uint8Array(readFileSync(path)).buffer : inlineGltf(path)
  return (await new GLTFLoader().parseAsync(data, '')).scene
}

/** Node has no images and no way to fetch a file, so the textures go and the buffer is inlined. */
function inlineGltf(path: string): string {
  const { materials, textures, images, ...json } = JSON.parse(readFileSync(path, 'utf8'))
  for (const mesh of json.meshes) for (const primitive of mesh.primitives) primitive.material = undefined
  json.buffers[0].uri = `data:application/octet-stream;base64,${readFileSync(path.replace(/gltf$/, 'bin'), 'base64')}`
  return JSON.stringify(json)
}
