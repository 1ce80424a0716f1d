import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, DebugSpheres } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Mesh } from 'three'

interface SheetAndBallProps {
  /** Draws the hierarchy of spheres with which the solver finds what the cloth may touch. */
  spheres: boolean
  /** 0 is the one sphere around the whole sheet, and each level splits those of the last. */
  depth: number
  /** Keeps only the spheres that meet the ball. */
  touchingOnly: boolean
  opacity: number
}

export function SheetAndBall({ spheres, depth, touchingOnly, opacity }: SheetAndBallProps): ReactElement {
  const ball = useRef<Mesh>(null)
  useFrame(({ clock }) => {
    const time = clock.elapsedTime
    // It comes in from the front, then presses into the sheet and eases off.
    ball.current?.position.set(
      0.25 * Math.sin(0.5 * time),
      0.9,
      0.27 * Math.exp(-3 * time) - 0.15 * (1 - Math.cos(1.1 * time)),
    )
  })
  return (
    <>
      <Cloth position-y={0.95} pin="top" fabric="silk" selfCollision draggable>
        <planeGeometry args={[1.4, 1.4, 47, 47]} />
        <meshPhysicalMaterial
          color="#9c2040"
          roughness={0.45}
          metalness={0.45}
          sheen={0.4}
          sheenColor="#d9788c"
          side={DoubleSide}
        />
      </Cloth>
      <Collider friction={0.1}>
        <mesh ref={ball} position={[0, 0.9, 0.27]}>
          <sphereGeometry args={[0.24, 48, 32]} />
          {/* Clear, so that the spheres which it touches can be seen. */}
          <meshStandardMaterial color="#dfeaff" roughness={0.2} transparent opacity={0.4} depthWrite={false} />
        </mesh>
      </Collider>
      {spheres && <DebugSpheres depth={depth} show={touchingOnly ? 'touching' : 'all'} opacity={opacity} />}
      <mesh position-y={1.66} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.016, 1.6]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </>
  )
}
