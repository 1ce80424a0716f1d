import { readFileSync } from 'node:fs'
import { type GLTF, GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { type TestContext, vi } from 'vitest'
import { dataFile } from './data.js'

const FILES: Record<'mage' | 'mannequin', string> = {
  mage: 'characters/KayKit_Mage.glb',
  mannequin: 'characters/quaternius/AnimationLibrary_Godot_Standard.gltf',
}
/** Bytes before a GLB's JSON, the last eight of which head that chunk. The binary chunk has such a head too. */
const GLB_HEAD: number = 20

/** A public character with its clips, and without its textures, which Node cannot decode. */
export function loadCharacter(context: Pick<TestContext, 'skip'>, name: keyof typeof FILES): Promise<GLTF> {
  const [text, binary] = readParts(dataFile(context, FILES[name]))
  const { materials, textures, images, ...json } = JSON.parse(text.toString())
  for (const mesh of json.meshes) for (const primitive of mesh.primitives) primitive.material = undefined
  json.buffers[0].uri = `data:application/octet-stream;base64,${binary.toString('base64')}`
  vi.stubGlobal('ProgressEvent', Event)
  return new GLTFLoader().parseAsync(JSON.stringify(json), '')
}

function readParts(path: string): [json: Buffer, binary: Buffer] {
  const file = readFileSync(path)
  if (path.endsWith('.gltf')) return [file, readFileSync(path.replace(/gltf$/, 'bin'))]
  const end = GLB_HEAD + file.readUInt32LE(GLB_HEAD - 8)
  return [file.subarray(GLB_HEAD, end), file.subarray(end + 8)]
}
