import { Environment, Lightformer } from '@react-three/drei'
import { type ReactElement, useState } from 'react'
import { Object3D } from 'three'

/** Metres around the target in which shadows fall. */
const SHADOW_REACH = 2.4

/** An element that never changes, since drei renders the environment again whenever it does. */
const softboxes = (
  <Environment resolution={64}>
    <color attach="background" args={['#8b898d']} />
    <Lightformer position={[-5, 4, 3]} scale={[5, 5]} intensity={3} color="#fff3e2" />
    <Lightformer position={[6, 2, -3]} scale={[2, 7]} intensity={4} color="#dfeaff" />
    <Lightformer position={[4, 1, 6]} scale={[5, 4]} intensity={2} />
    <Lightformer position={[0, 7, -1]} scale={[5, 5]} intensity={1.2} />
  </Environment>
)

/** Image-based light from softboxes, and a warm key light from the side, which brings out folds. */
export function Lights({ target }: { target: [number, number, number] }): ReactElement {
  const [aim] = useState(() => new Object3D())
  return (
    <>
      {softboxes}
      <primitive object={aim} position={target}>
        <directionalLight
          target={aim}
          position={[-3.4, 4.8, 3]}
          intensity={2.4}
          color="#fff4e6"
          castShadow
          shadow-mapSize={[1024, 1024]}
          shadow-radius={5}
          shadow-bias={-0.001}
          shadow-normalBias={0.03}
        >
          <orthographicCamera
            attach="shadow-camera"
            args={[-SHADOW_REACH, SHADOW_REACH, SHADOW_REACH, -SHADOW_REACH, 2, 13]}
          />
        </directionalLight>
      </primitive>
    </>
  )
}
