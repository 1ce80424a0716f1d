import type { ClothState, Scene } from '#core'

/** Something that a scene asks for, and that only the CPU has. */
export function findLack({ balls, cloths, guests, meshes }: Scene): string | undefined {
  if (meshes.length > 0) return 'mesh colliders'
  if (balls.length > 0) return 'colliders with a mass'
  if (guests.length > 0) return 'hair'
  for (let i = 0; i < cloths.length; i++) {
    const lack = lackOf(cloths[i])
    if (lack) return lack
  }
  return undefined
}

function lackOf({ bond, settings }: ClothState): string | undefined {
  if (settings.selfCollision) return 'selfCollision'
  if (settings.skin) return 'skin, which garments use'
  if (settings.refine.levels > 0) return 'refine'
  if (settings.smooth > 0) return 'smooth'
  return bond.mesh === bond.given ? undefined : 'edgeLength'
}
