import { OrbitControls } from '@react-three/drei'
import { useThree } from '@react-three/fiber'
import { type ReactElement, type ReactNode, useLayoutEffect } from 'react'
import { Canvas } from './canvas.js'
import { Dressing } from './dressing.js'
import { Lights } from './lights.js'

type Point = [x: number, y: number, z: number]

export interface Staging {
  /** Where the camera starts. */
  camera?: Point
  /** What it looks at and turns about. */
  target?: Point
  /** The height of the floor. */
  floor?: number
  /** The colour of the seamless paper behind and below. */
  backdrop?: string
  /** The width over the height that the shot is framed for. A narrower view zooms out, so as to show the same width. */
  aspect?: number
}

/** A pool of light on coloured paper. It is CSS behind a clear canvas, so the floor has no horizon. */
function litPaper(color: string): string {
  return `radial-gradient(farthest-corner at 42% 38%, rgb(255 255 255 / 22%), transparent 55%, rgb(0 0 0 / 14%)), ${color}`
}

function KeepWidthInView({ framed }: { framed: number }): null {
  const camera = useThree((state) => state.camera)
  const aspect = useThree(({ size }) => size.width / size.height)
  useLayoutEffect(() => {
    camera.zoom = Math.min(1, aspect / framed)
    camera.updateProjectionMatrix()
  }, [camera, aspect, framed])
  return null
}

/** A photographer's studio, made in code so that it works offline. */
export function Stage({
  camera = [2, 1.6, 3.2],
  target = [0, 0.7, 0],
  floor = 0,
  backdrop = '#d9d2c7',
  aspect = 4 / 3,
  children,
}: Staging & { children: ReactNode }): ReactElement {
  return (
    <Canvas camera={{ position: camera, fov: 30, near: 0.1, far: 80 }} style={{ background: litPaper(backdrop) }}>
      <Lights target={target} />
      <mesh position-y={floor} rotation-x={-Math.PI / 2} renderOrder={-1} receiveShadow>
        <circleGeometry args={[8]} />
        <shadowMaterial color="#2e1c10" opacity={0.22} depthWrite={false} />
      </mesh>
      <OrbitControls makeDefault target={target} minDistance={0.6} maxDistance={8} maxPolarAngle={1.62} />
      <KeepWidthInView framed={aspect} />
      <Dressing>{children}</Dressing>
    </Canvas>
  )
}
