import { useFrame } from '@react-three/fiber'
import { type ReactElement, type ReactNode, useRef } from 'react'
import { type Group, Mesh, MeshPhysicalMaterial, MeshStandardMaterial, type Object3D } from 'three'
import { createWeave, THREADS_PER_TILE } from './weave.js'

/** The name of the group that holds the story, apart from the stage. */
export const STORY_GROUP = 'story'

/** Threads across the UV square. On a sheet of a metre or two that is coarse linen, which still shows on a screen. */
const THREADS_PER_UV = 256

const weave = createWeave()
weave.repeat.setScalar(THREADS_PER_UV / THREADS_PER_TILE)

function dress(object: Object3D): void {
  if (!(object instanceof Mesh)) return
  const material = Array.isArray(object.material) ? object.material[0] : object.material
  if (!(material instanceof MeshStandardMaterial) || material.transparent) return
  object.castShadow = object.receiveShadow = true

  const isFabric = material instanceof MeshPhysicalMaterial && material.sheen > 0
  if (!isFabric || material.normalMap || !object.geometry.hasAttribute('uv')) return
  material.normalMap = weave
  material.normalScale.setScalar(0.6 * material.roughness ** 2)
  material.needsUpdate = true
}

/** Gives solid meshes shadows, and materials with sheen a weave, so that the stories' own source stays short. */
export function Dressing({ children }: { children: ReactNode }): ReactElement {
  const group = useRef<Group>(null)
  useFrame(() => group.current?.traverse(dress))
  return (
    <group ref={group} name={STORY_GROUP}>
      {children}
    </group>
  )
}
