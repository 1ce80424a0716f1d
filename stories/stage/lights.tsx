import { type ReactElement, useState } from 'react'
import { Object3D } from 'three'
import { Softboxes } from './softboxes.js'

/** Metres around the target in which shadows fall. */
const SHADOW_REACH = 2.4

/** Image-based light from softboxes, and a warm key light from the side, which brings out folds. */
export function Lights({ target }: { target: [number, number, number] }): ReactElement {
  const [aim] = useState(() => new Object3D())
  return (
    <>
      <Softboxes />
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
