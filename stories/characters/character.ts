import { type AnimationClip, Box3, Group, Mesh, type Object3D, SkinnedMesh, Vector3 } from 'three'
import { type Contents, meshesOf } from '../your-model/parts.js'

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
  body: number[]
  clip: number | 'none'
}

/** m. Every character is brought to it, whatever its units. */
const HEIGHT = 1.75

const GARMENT_NAME = /cape|cloak|skirt|dress|gown|coat|robe|scarf|poncho|apron|cloth/i
/** The clips that show cloth best, in order. */
const CLIP_NAMES: RegExp[] = [/^walk/i, /walk/i, /run|jog|dance/i, /./]

/** What it throws has a message for the person who chose the file. */
export function toCharacter({ scene, animations, parts }: Contents): Character {
  const meshes = meshesOf(scene)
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
  return { scene: stand, meshes: parts, animations }
}

/**
 * A first choice, by the names that artists give. With no such name, no mesh is the garment yet.
 * The body is all that is skinned, or else all.
 */
export function guessOutfit({ meshes, animations }: Character): Outfit {
  const clips = CLIP_NAMES.map((pattern) => animations.findIndex(({ name }) => pattern.test(name)))
  const garment = meshes.findIndex(({ name }) => GARMENT_NAME.test(name))
  const skinned = [...meshes.keys()].filter((i) => meshesOf(meshes[i]).some((mesh) => mesh instanceof SkinnedMesh))
  return {
    garment: garment < 0 ? 'none' : garment,
    body: skinned.length > 0 ? skinned : [...meshes.keys()],
    clip: clips.find((clip) => clip >= 0) ?? 'none',
  }
}

/** The meshes that an outfit names. The garment is never part of the body. */
export function partsOf(
  { meshes, animations }: Character,
  outfit: Outfit,
): { garment?: Object3D; body: Mesh[]; clip?: AnimationClip } {
  // A mesh may hang from another, and is then no piece of it.
  const piecesOf = (part: Object3D): Mesh[] => {
    const pieces = part.children.filter((child) => !meshes.includes(child)).flatMap(piecesOf)
    return part instanceof Mesh ? [part, ...pieces] : pieces
  }
  const body = meshes.filter((_, i) => outfit.body.includes(i) && i !== outfit.garment).flatMap(piecesOf)
  return {
    garment: meshes.find((_, i) => i === outfit.garment),
    body,
    clip: animations.find((_, i) => i === outfit.clip),
  }
}
