import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, DebugCloth, type DebugClothProps, DebugSpheres } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Mesh } from 'three'

interface PushedSheetProps {
  /** How often each edge of the 18×18 mesh can be halved. */
  levels: number
  /** Levels run from blue through mint and amber to red. */
  view: 'shaded' | DebugClothProps['show']
  /** Draws the spheres with which the solver finds what the cloth may touch. */
  spheres: boolean
}

/** Seconds between pushes, and the share of them for which the ball moves. The sheet coarsens in the rest. */
const PERIOD = 8
const MOVING = 0.55

/** The scene of Zouiouche's thesis: a ball pushes into a hanging sheet from behind, and leaves. */
export function PushedSheet({ levels, view, spheres }: PushedSheetProps): ReactElement {
  const ball = useRef<Mesh>(null)
  useFrame(({ clock }) => {
    const progress = Math.min((clock.elapsedTime % PERIOD) / (MOVING * PERIOD), 1)
    ball.current?.position.setZ(0.4 * Math.sin(Math.PI * progress) - 0.2)
  })
  const color = view === 'shaded' ? '#3f9482' : '#141b26'
  return (
    <>
      <Cloth position-y={0.7} pin="top" refine={{ levels }} selfCollision draggable>
        <planeGeometry args={[1, 1, 17, 17]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.36}
          metalness={0.6}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
        {view !== 'shaded' && <DebugCloth show={view} />}
        <DebugSpheres visible={spheres} />
      </Cloth>
      <Collider friction={0.1}>
        <mesh ref={ball} position={[0, 0.72, -0.2]}>
          <sphereGeometry args={[0.1, 48, 32]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </Collider>
      <mesh position-y={1.208} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.012, 1.14]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </>
  )
}
