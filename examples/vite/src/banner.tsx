import { Canvas } from '@react-three/fiber'
import { Cloth, Collider } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

export function Banner(): ReactElement {
  return (
    <Canvas id="banner" camera={{ position: [0, 0, 2.4], fov: 40 }} style={{ width: 400, height: 300 }}>
      <ambientLight />
      <directionalLight position={[1, 2, 3]} intensity={3} />
      <Cloth pin="top" fabric="silk" wind={[1, 0, 1]} selfCollision draggable>
        <planeGeometry args={[1.5, 1, 47, 31]} />
        <meshStandardMaterial color="crimson" side={DoubleSide} />
      </Cloth>
      <Collider>
        <mesh position={[0, -0.2, 0.4]}>
          <sphereGeometry args={[0.25]} />
          <meshStandardMaterial />
        </mesh>
      </Collider>
    </Canvas>
  )
}
