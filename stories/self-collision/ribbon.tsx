import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, DebugSpheres, type FabricName } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Group, MathUtils } from 'three'

interface RibbonProps {
  /** Without it, the folds sink through each other. */
  selfCollision: boolean
  fabric: FabricName
  color: string
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** m. */
const LENGTH = 2.4
/** Seconds in which it is let down and drawn up again. */
const PERIOD = 14

/** A hand, high above, sways a little as it lets a ribbon down. */
export function Ribbon({ selfCollision, fabric, color, spheres }: RibbonProps): ReactElement {
  const hand = useRef<Group>(null)
  useFrame(({ clock: { elapsedTime: time } }) => {
    const lowered = Math.sin((Math.PI / 2) * MathUtils.pingpong((2 * time) / PERIOD))
    hand.current?.position.set(0, -(LENGTH - 0.35) * lowered, 0.03 * Math.sin(4 * time))
    hand.current?.rotation.set(0, 0.25 * Math.sin(0.6 * time), 0)
  })
  return (
    <>
      <group ref={hand}>
        <Cloth
          position-y={LENGTH / 2 + 0.02}
          rotation-x={0.01}
          pin="top"
          fabric={fabric}
          selfCollision={selfCollision}
          draggable
        >
          <planeGeometry args={[0.16, LENGTH, 6, 160]} />
          <meshPhysicalMaterial
            color={color}
            roughness={0.45}
            metalness={0.45}
            sheen={0.5}
            sheenColor={color}
            side={DoubleSide}
          />
        </Cloth>
        <mesh position={[0, LENGTH + 0.02, 0.012]} rotation-z={Math.PI / 2}>
          <capsuleGeometry args={[0.007, 0.19]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </group>
      <Collider shape="floor" friction={1} />
      <DebugSpheres visible={spheres} />
    </>
  )
}
