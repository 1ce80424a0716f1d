import { useFrame } from '@react-three/fiber'
import { Cloth, ClothWorld } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'
import { Canvas } from '../stage/canvas.js'
import { Softboxes } from '../stage/softboxes.js'

/** Keeps the held edge just beyond the right of a window of any shape. */
function Framing(): null {
  useFrame(({ camera, size }) => camera.position.set(1.75 - (1.07 * size.width) / size.height, 0, 4))
  return null
}

/** A length of silk that streams in from the right. */
export function Hero({ paused }: { paused: boolean }): ReactElement {
  return (
    <Canvas frameloop="demand" camera={{ fov: 30, rotation: [0, 0, 0] }}>
      <Framing />
      <Softboxes />
      <directionalLight position={[-2, 4, 2]} intensity={2.6} color="#ffe9d6" />
      <ClothWorld paused={paused} gravity={[0, -3, 0]} wind={{ velocity: [-2.4, 0.3, 0.1], gusts: 0.5 }}>
        <Cloth
          position={[0.9, 0.25, 0]}
          rotation-x={-0.5}
          pin="right"
          fabric="silk"
          settle={2}
          smooth={1}
          selfCollision
          draggable
        >
          <planeGeometry args={[2.5, 1.5, 63, 37]} />
          <meshPhysicalMaterial
            color="#b3122f"
            roughness={0.4}
            metalness={0.55}
            sheen={0.6}
            sheenColor="#ff5a5f"
            side={DoubleSide}
          />
        </Cloth>
      </ClothWorld>
    </Canvas>
  )
}
