import { useAnimations } from '@react-three/drei'
import { Collider, DebugSpheres, type FabricName, Garment } from 'drapery'
import { type ReactElement, useEffect, useState } from 'react'
import { createMannequin } from '../mannequin/mannequin.js'

interface CatwalkProps {
  clip: 'Catwalk' | 'Walk' | 'Twirl'
  fabric: FabricName
  /** From 0, the garments as they are animated, to 1, as they are simulated. */
  blend: number
  /** What the cloth meets: capsules fitted to the bones are cheap, and the skinned triangles are exact. */
  body: 'capsules' | 'triangles'
  /** Keeps folds, and the two garments, from passing through each other, at a few times the cost. */
  selfCollision: boolean
  /** Draws the capsules, or the spheres with which the solver finds what may touch. */
  spheres: boolean
}

export function Catwalk({ clip, body, spheres, ...cloth }: CatwalkProps): ReactElement {
  // For a model of your own: const { scene, nodes, animations } = useGLTF('/character.glb')
  const [{ scene, nodes, animations }] = useState(createMannequin)
  const { actions } = useAnimations(animations, scene)
  useEffect(() => {
    const action = actions[clip]?.play()
    return () => void action?.stop()
  }, [actions, clip])

  return (
    <>
      <primitive object={scene} />
      <Garment mesh={nodes.Skirt} {...cloth} smooth={1} draggable />
      <Garment mesh={nodes.Cape} {...cloth} smooth={1} draggable />
      <Collider of={nodes.Body} shape={body === 'capsules' ? 'capsules' : undefined} friction={0.1} />
      <DebugSpheres visible={spheres} depth={body === 'capsules' ? 0 : 'leaves'} />
    </>
  )
}
