import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Group } from 'three'

interface FloorProps {
  /** The floor's Coulomb coefficient. */
  friction: number
  fabric: FabricName
  color: string
}

/** A rod leads a long train round in a circle, over the endless plane y = 0. */
export function Floor({ friction, fabric, color }: FloorProps): ReactElement {
  const arm = useRef<Group>(null)
  useFrame((_, delta) => arm.current?.rotateY(0.5 * delta))
  return (
    <>
      <group ref={arm} rotation-y={2.6}>
        <group position={[-0.6, 0.8, 0]} rotation-x={1}>
          <Cloth position-y={-0.9} pin="top" fabric={fabric} draggable>
            <planeGeometry args={[0.8, 1.8, 35, 79]} />
            <meshPhysicalMaterial color={color} roughness={0.45} sheen={0.6} sheenColor={color} side={DoubleSide} />
          </Cloth>
          <mesh rotation-z={Math.PI / 2}>
            <capsuleGeometry args={[0.014, 0.9]} />
            <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
          </mesh>
        </group>
      </group>
      <Collider shape="floor" friction={friction} />
    </>
  )
}
