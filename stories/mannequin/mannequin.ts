import { type AnimationClip, type BufferGeometry, Group, type Material, MeshStandardMaterial, SkinnedMesh } from 'three'
import { createClips } from './clips.js'
import { createFigure } from './figure.js'
import { createSkeleton } from './skeleton.js'
import { braided, createCape, createSkirt } from './wardrobe.js'

/** What drei's `useGLTF` would give for a file. */
export interface Mannequin {
  scene: Group
  nodes: Record<'Body' | 'Skirt' | 'Cape', SkinnedMesh>
  /** `Walk`, `Twirl` and `Catwalk`. */
  animations: AnimationClip[]
}

/** A rigged figure in a skirt and a cape, made in code so that it works offline. It knows nothing of cloth. */
export function createMannequin(): Mannequin {
  const skeleton = createSkeleton()
  const skinned = (name: string, geometry: BufferGeometry, material: Material): SkinnedMesh => {
    const mesh = new SkinnedMesh(geometry, material)
    mesh.bind(skeleton)
    // three culls a skinned mesh by the bounds of its first pose, which the catwalk leaves.
    return Object.assign(mesh, { name, frustumCulled: false })
  }
  const nodes = {
    Body: skinned('Body', createFigure(), new MeshStandardMaterial({ color: '#f1ece4', roughness: 0.35 })),
    Skirt: skinned('Skirt', createSkirt(), braided('#b3203c', '#f0d9a8', 0.5)),
    Cape: skinned('Cape', createCape(), braided('#1d4a73', '#d9ab5a', 0.7)),
  }
  return { scene: new Group().add(skeleton.bones[0], ...Object.values(nodes)), nodes, animations: createClips() }
}
