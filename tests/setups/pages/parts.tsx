// One of each kind of thing, side by side, each behind a frame with its name. `?webgpu` chooses the renderer.
import { Canvas, useFrame } from '@react-three/fiber'
import { Cloth, Collider, DebugCloth, DebugHair, DebugSpheres, Garment, Hair } from 'drapery'
import { type ReactElement, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { DoubleSide, MeshBasicMaterial } from 'three'
import { figure } from './figure'

/** Pixels across the square metre that each part has. */
const CELL = 120
const paint = (color: string): MeshBasicMaterial => new MeshBasicMaterial({ color, side: DoubleSide })

function Walker(): ReactElement {
  const [{ model, body, skirt, walk }] = useState(() => figure())
  useFrame(({ clock }) => walk(clock.elapsedTime / 4))
  return (
    <>
      <primitive object={model} position-y={-0.7} />
      <Garment mesh={skirt} material={red} />
      <Collider of={body} shape="capsules" />
    </>
  )
}

const [red, black] = [paint('crimson'), paint('black')]
const sheet = <planeGeometry args={[0.7, 0.7, 8, 8]} />
const parts: Record<string, ReactElement> = {
  cloth: (
    <Cloth pin="top" wind={[2, 0, 1]} material={red}>
      {sheet}
    </Cloth>
  ),
  // With no pins, this cloth stays in view only if the ball holds it.
  collider: (
    <>
      <Cloth position-y={0.3} rotation-x={-Math.PI / 2} settle={2} material={red}>
        {sheet}
      </Cloth>
      <Collider shape="sphere" args={[0.2]} friction={2} />
    </>
  ),
  garment: <Walker />,
  spheres: (
    <Cloth pin="top" wind={[2, 0, 1]} material={black}>
      {sheet}
      <DebugSpheres opacity={1} />
    </Cloth>
  ),
  lines: (
    <Cloth pin="top" wind={[2, 0, 1]} material={black}>
      {sheet}
      <DebugCloth />
    </Cloth>
  ),
  hair: (
    <mesh rotation-y={Math.PI} scale={2} material={black}>
      <sphereGeometry args={[0.1]} />
      <Hair color="red" count={300} guideCount={20} shine={0}>
        <DebugHair opacity={0.1} />
      </Hair>
    </mesh>
  ),
}

async function webgpu({ canvas }: { canvas: unknown }): Promise<object> {
  const { WebGPURenderer } = await import('three/webgpu')
  const renderer = new WebGPURenderer({ canvas: canvas as HTMLCanvasElement, antialias: true })
  await renderer.init()
  document.title = 'isWebGPUBackend' in renderer.backend ? 'WebGPU' : 'fallback'
  return renderer
}

const names = Object.keys(parts)
createRoot(document.getElementById('root') as HTMLElement).render(
  <div style={{ position: 'relative', width: CELL * names.length, height: CELL, background: 'black' }}>
    <Canvas orthographic flat camera={{ zoom: CELL }} gl={location.search === '?webgpu' ? webgpu : undefined}>
      <ambientLight intensity={3} />
      {names.map((name, index) => (
        <group key={name} position-x={index - (names.length - 1) / 2}>
          {parts[name]}
        </group>
      ))}
    </Canvas>
    {names.map((name, index) => (
      <div
        key={name}
        id={name}
        style={{ position: 'absolute', top: 0, left: CELL * index, width: CELL, height: CELL }}
      />
    ))}
  </div>,
)
