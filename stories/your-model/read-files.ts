import type { ChosenFile } from './chosen-files.js'
import { Companions } from './companions.js'
import { type Contents, meshesOf } from './parts.js'
import { readGltf } from './read-gltf.js'
import { readObj } from './read-obj.js'

/** The endings of models, from the one that tells most. */
const MODELS = ['.glb', '.gltf', '.obj']
const COMPANIONS = ['.bin', '.mtl', '.png', '.jpg', '.jpeg', '.webp', '.avif', '.bmp', '.gif']
export const ENDINGS: string[] = [...MODELS, ...COMPANIONS]

const endingOf = ({ path }: ChosenFile): string => /\.[^./]*$/.exec(path.toLowerCase())?.[0] ?? ''
/** macOS leaves a "._" twin of each file on other systems' disks, and in archives. */
const isHidden = ({ file }: ChosenFile): boolean => file.name.startsWith('.')

/** The models among some files, with the one to read first. A lone file of an unknown ending is tried as one. */
export function modelsAmong(files: ChosenFile[]): ChosenFile[] {
  if (files.length === 1 && !COMPANIONS.includes(endingOf(files[0]))) return files
  const sorted = files.filter((file) => !isHidden(file)).sort((a, b) => a.path.localeCompare(b.path))
  return MODELS.flatMap((ending) => sorted.filter((file) => endingOf(file) === ending))
}

/**
 * Reads the first model among some files. Its `remarks` tell what it had to do without. They, and what it throws, are
 * for the person who chose the files.
 */
export async function readFiles(files: ChosenFile[]): Promise<Contents & { remarks: string[] }> {
  const [model, ...others] = modelsAmong(files)
  if (!model) throw new Error('There is no GLB, glTF or OBJ file. Add the model itself.')
  if (model.file.size === 0) throw new Error('It is empty. Export it again.')
  const isGltf = /^\.gl(b|tf)$/.test(endingOf(model)) || /^(glTF|\s*\{)/.test(await model.file.slice(0, 16).text())
  const companions = new Companions(files)
  const contents = await (isGltf ? readGltf : readObj)(model, companions).finally(() => companions.dispose())
  if (meshesOf(contents.scene).length === 0) {
    throw new Error('No triangles were found in it. Choose a GLB, glTF or OBJ file that holds a mesh.')
  }
  const choice = others.length > 0 ? [`It is the first of ${others.length + 1} models. Choose another by itself.`] : []
  return { ...contents, remarks: [...companions.faults, ...choice] }
}
