import { type AnimationClip, Box3, Group, Mesh, type Object3D, SkinnedMesh, Vector3 } from 'three'
import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js'
import { readGltf } from '../your-model/read-gltf.js'
import { meshesOf } from '../your-model/read-model.js'

export interface Character {
  /** Stands on the floor at the origin, as tall as a person. */
  scene: Object3D
  /** As the artist named them: one of several materials is a group. */
  meshes: Object3D[]
  animations: AnimationClip[]
}

/** What is picked from a character, as indices into its meshes and its animations. */
export interface Outfit {
  garment: number | 'none'
  body: number | 'skinned' | 'none'
  clip: number | 'none'
}

/** m. Every character is brought to it, whatever its units. */
const HEIGHT = 1.75

const GARMENT_NAME = /cape|cloak|skirt|dress|gown|coat|robe|scarf|poncho|apron|cloth/i
/** The clips that show cloth best, in order. */
const CLIP_NAMES: RegExp[] = [/^walk/i, /walk/i, /run|jog|dance/i, /./]

export function toCharacter({
  scene,
  animations,
  parser,
}: Omit<Character, 'meshes'> & { parser?: GLTFParser }): Character {
  const meshes = meshesOf(scene)
  if (meshes.length === 0) throw new Error('No triangles were found in it. Choose a GLB that holds a character.')
  const bounds = new Box3()
  for (const mesh of meshes) {
    bounds.expandByObject(mesh, true)
    mesh.frustumCulled = false // three culls a skinned mesh by the bounds of its first pose
  }
  const size = bounds.getSize(new Vector3())
  if (!Number.isFinite(size.length())) throw new Error('Some of its points are not numbers.')
  if (size.y === 0) throw new Error('It has no height. Export it standing, with +y up.')

  // Going by the longest side as well keeps one that lies down on the stage.
  const scale = HEIGHT / Math.max(size.y, Math.max(...size) / 2)
  const stand = new Group().add(scene)
  stand.scale.setScalar(scale)
  bounds.getCenter(stand.position).setY(bounds.min.y).multiplyScalar(-scale)

  const whole = (mesh: Mesh): Object3D =>
    mesh.parent instanceof Group && parser?.associations.get(mesh.parent)?.meshes !== undefined ? mesh.parent : mesh
  return { scene: stand, meshes: [...new Set(meshes.map(whole))], animations }
}

/** Reads a GLB. What it throws has a message for the person who chose the file. */
export async function readCharacter(file: File): Promise<Character> {
  return toCharacter(await readGltf(await file.arrayBuffer()))
}

/** A first choice, by the names that artists give. With no such name, no mesh is the garment yet. */
export function guessOutfit({ meshes, animations }: Character): Outfit {
  const clips = CLIP_NAMES.map((pattern) => animations.findIndex(({ name }) => pattern.test(name)))
  const garment = meshes.findIndex(({ name }) => GARMENT_NAME.test(name))
  return {
    garment: garment < 0 ? 'none' : garment,
    body: 'skinned',
    clip: clips.find((clip) => clip >= 0) ?? 'none',
  }
}

/** The meshes that an outfit names. The garment is never part of the body. */
export function partsOf(
  { meshes, animations }: Character,
  outfit: Outfit,
): { garment?: Object3D; body: Mesh[]; clip?: AnimationClip } {
  const body = meshes.flatMap((whole, i) => {
    const pieces = whole instanceof Mesh ? [whole] : whole.children.filter((child) => child instanceof Mesh)
    if (i === outfit.garment) return []
    return pieces.filter((piece) => (outfit.body === 'skinned' ? piece instanceof SkinnedMesh : i === outfit.body))
  })
  return {
    garment: meshes.find((_, i) => i === outfit.garment),
    body,
    clip: animations.find((_, i) => i === outfit.clip),
  }
}
