import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, type ColliderHandle, DebugSpheres, type FabricName } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide } from 'three'

interface ShotProps {
  /** m/s. At 30 the ball covers half a metre in a step. */
  speed: number
  /** m. The sheet's cells are 0.03 wide. */
  radius: number
  /** kg. */
  mass: number
  fabric: FabricName
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** Seconds between shots. */
const RELOAD = 2
/** Metres from the ball's start to the sheet. */
const RANGE = 1.2

export function Shot({ speed, radius, mass, fabric, spheres }: ShotProps): ReactElement {
  const ball = useRef<ColliderHandle>(null)
  const shots = useRef(0)
  useFrame(({ clock }) => {
    if (clock.elapsedTime < shots.current * RELOAD) return
    shots.current = Math.floor(clock.elapsedTime / RELOAD) + 1
    // It is aimed high by as much as it falls on the way.
    const lift = (9.81 * RANGE) / (2 * speed)
    ball.current?.reset()
    ball.current?.launch([0.1 * speed * Math.sin(2 * shots.current), lift, -speed])
  })
  return (
    <>
      <Cloth position-y={0.85} pin="top" fabric={fabric} selfCollision draggable>
        <planeGeometry args={[1.3, 1.3, 43, 43]} />
        <meshPhysicalMaterial
          color="#1d5c96"
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor="#1d5c96"
          side={DoubleSide}
        />
      </Cloth>
      <Collider ref={ball} mass={mass} position={[0, 0.95, RANGE]}>
        <mesh>
          <sphereGeometry args={[radius]} />
          <meshStandardMaterial color="#f08a24" roughness={0.4} />
        </mesh>
      </Collider>
      <Collider shape="floor" />
      <mesh position-y={1.51} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.016, 1.5]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
      <DebugSpheres visible={spheres} />
    </>
  )
}
