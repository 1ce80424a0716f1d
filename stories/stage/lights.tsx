import { Environment, Lightformer } from '@react-three/drei'
import { type Context, createContext, type ReactElement, use, useState } from 'react'
import { Object3D } from 'three'

/** Metres around the target in which shadows fall. */
const SHADOW_REACH = 2.4

/** Whether a plain fill light stands in for the softboxes, whose filtering takes seconds without a GPU. */
export const Draft: Context<boolean> = createContext(false)

/** An element that never changes, since drei renders the environment again whenever it does. */
const softboxes = (
  <Environment resolution={64}>
    <color attach="background" args={['#5c5a5e']} />
    <Lightformer position={[-6, 3, 2.5]} scale={[3, 6]} intensity={5} color="#fff3e2" />
    <Lightformer position={[6, 2, -2]} scale={[2, 7]} intensity={6} color="#dfeaff" />
    <Lightformer position={[4, 1, 6]} scale={[3, 4]} intensity={2} />
    <Lightformer position={[0, 7, -1]} scale={[5, 5]} intensity={1.2} />
  </Environment>
)

/** Image-based light from softboxes, and a warm key light from the side, which brings out folds. */
export function Lights({ target }: { target: [number, number, number] }): ReactElement {
  const [aim] = useState(() => new Object3D())
  return (
    <>
      {use(Draft) ? <ambientLight intensity={1.5} /> : softboxes}
      <primitive object={aim} position={target}>
        <directionalLight
          target={aim}
          position={[-3.2, 5.2, 2.4]}
          intensity={2.4}
          color="#fff4e6"
          castShadow
          shadow-mapSize={[512, 512]}
          shadow-radius={8}
          shadow-blurSamples={16}
          shadow-bias={-0.002}
          shadow-normalBias={0.02}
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
