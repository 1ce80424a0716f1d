import { useFrame } from '@react-three/fiber'
import { Collider } from 'drapery'
import { type ReactElement, useRef, useState } from 'react'
import { createMannequin, type Mannequin } from '../mannequin/mannequin.js'
import { poseRunning } from '../mannequin/run.js'

/** The radius of the runner's lap, m. */
export const LAP = 1.55

function createRunner(): Mannequin {
  const mannequin = createMannequin()
  mannequin.scene.remove(mannequin.nodes.Skirt, mannequin.nodes.Cape)
  return mannequin
}

/** Runs laps round the origin at `speed` m/s. */
export function Runner({ speed, body }: { speed: number; body: 'capsules' | 'triangles' }): ReactElement {
  const [{ scene, nodes }] = useState(createRunner)
  const distance = useRef(0)
  useFrame((_, delta) => {
    // After a slow frame or a hidden tab, the runner goes on from the same place.
    distance.current += speed * Math.min(delta, 1 / 20)
    const angle = distance.current / LAP
    poseRunning(nodes.Body.skeleton, distance.current)
    scene.position.set(-LAP * Math.cos(angle), 0, -LAP * Math.sin(angle))
    scene.rotation.y = Math.PI - angle
  })
  return (
    <>
      <primitive object={scene} />
      <Collider of={nodes.Body} shape={body === 'capsules' ? 'capsules' : undefined} friction={0.1} />
    </>
  )
}
