'use client'

import { Canvas } from '@react-three/fiber'
import { Cloth, ClothWorld, useAfterStep } from 'drapery'
import { type WorkerOptions, worker } from 'drapery/worker'
import type { ReactElement } from 'react'

function Title(): null {
  useAfterStep((world) => {
    document.title = world.backend
  })
  return null
}

/** Its title says where the cloth is simulated. */
export default function Page({ create }: Pick<WorkerOptions, 'create'>): ReactElement {
  return (
    <Canvas camera={{ position: [0, 0, 2], fov: 40 }} style={{ width: 300, height: 200 }}>
      <ClothWorld backend={worker({ create })}>
        <Cloth pin="top" wind={{ velocity: [3, 0, 2], gusts: 1 }}>
          <planeGeometry args={[1, 1, 15, 15]} />
          <meshBasicMaterial color="crimson" side={2} />
        </Cloth>
        <Title />
      </ClothWorld>
    </Canvas>
  )
}
