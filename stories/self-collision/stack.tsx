import { Cloth, Collider, DebugSpheres, type FabricName } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

interface StackProps {
  count: number
  /** Cloths meet each other only if both have this on. */
  selfCollision: boolean
  fabric: FabricName
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

const COLORS = ['#27415f', '#7f9c96', '#efe0c4', '#b9573a', '#d3a04a']

export function Stack({ count, selfCollision, fabric, spheres }: StackProps): ReactElement {
  return (
    // Any change gets the sheets dropped again.
    <group key={`${count} ${selfCollision}`}>
      {COLORS.slice(0, count).map((color, i) => (
        <Cloth
          key={color}
          position-y={0.5 + 0.2 * i}
          rotation={[-Math.PI / 2, 0, 0.6 * i]}
          scale={0.8 - 0.11 * i}
          fabric={fabric}
          selfCollision={selfCollision}
          smooth={1}
          draggable
        >
          <planeGeometry args={[1, 1, 27 - 3 * i, 27 - 3 * i]} />
          <meshPhysicalMaterial
            color={color}
            roughness={0.7}
            metalness={0.2}
            sheen={0.5}
            sheenColor={color}
            side={DoubleSide}
          />
        </Cloth>
      ))}
      <Collider>
        <mesh position-y={0.29} scale={[1, 0.55, 1]}>
          <sphereGeometry args={[0.19, 48, 32]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
        <mesh position-y={0.12}>
          <cylinderGeometry args={[0.05, 0.1, 0.24, 48]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
      </Collider>
      <Collider shape="floor" />
      <DebugSpheres visible={spheres} />
    </group>
  )
}
