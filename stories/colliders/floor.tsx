import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, type FabricName, Pin } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, MathUtils, type Mesh } from 'three'

interface FloorProps {
  /** The floor's Coulomb coefficient. */
  friction: number
  /** Keeps the folds from passing through each other, at a few times the cost. */
  selfCollision: boolean
  fabric: FabricName
  color: string
}

const CELLS = 55
/** The vertex that is picked up, a little off the middle. */
const PINCH = 25 * (CELLS + 1) + 26

/** A bead lifts a cloth off the endless plane y = 0, and trails it round in a circle. */
export function Floor({ friction, selfCollision, fabric, color }: FloorProps): ReactElement {
  const bead = useRef<Mesh>(null)
  useFrame(({ clock }) => {
    const time = clock.elapsedTime
    const lift = MathUtils.smoothstep(time, 0, 2) * (0.68 + 0.1 * Math.sin(1.3 * time))
    bead.current?.position.set(0.25 * Math.sin(0.6 * time), 0.02 + lift, 0.25 * Math.cos(0.6 * time) - 0.25)
  })
  return (
    <>
      <Cloth
        position-y={0.02}
        rotation-x={-Math.PI / 2}
        fabric={fabric}
        selfCollision={selfCollision}
        smooth={1}
        draggable
      >
        <planeGeometry args={[1.3, 1.3, CELLS, CELLS]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.5}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
        <Pin vertices={[PINCH]} to={bead} snap />
      </Cloth>
      <mesh ref={bead} position-y={0.02}>
        <sphereGeometry args={[0.03]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
      <Collider shape="floor" friction={friction} />
    </>
  )
}
