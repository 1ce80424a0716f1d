import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Group } from 'three'

// A <Collider> knows three's primitives, and collides with their exact shapes.
const geometries = {
  sphere: <sphereGeometry args={[0.28, 48, 32]} />,
  box: <boxGeometry args={[0.45, 0.45, 0.45]} />,
  capsule: <capsuleGeometry args={[0.16, 0.45, 12, 32]} />,
  cylinder: <cylinderGeometry args={[0.26, 0.26, 0.45, 48]} />,
  cone: <coneGeometry args={[0.34, 0.45, 48]} />,
  torus: <torusGeometry args={[0.26, 0.09, 24, 64]} />,
}

const porcelain = <meshStandardMaterial color="#f1ece4" roughness={0.4} />

interface VeiledShapeProps {
  shape: keyof typeof geometries
  /** Stretches the shape along one axis: a sphere becomes an ellipsoid. */
  width: number
  /** Degrees from upright. */
  tilt: number
  /** rad/s. Friction carries the cloth round. */
  spin: number
  /** The shape's Coulomb coefficient. */
  friction: number
  /** Keeps the folds from passing through each other, at a few times the cost. */
  selfCollision: boolean
  fabric: FabricName
  color: string
}

export function VeiledShape({
  shape,
  width,
  tilt,
  spin,
  friction,
  selfCollision,
  fabric,
  color,
}: VeiledShapeProps): ReactElement {
  const turntable = useRef<Group>(null)
  useFrame((_, delta) => turntable.current?.rotateY(spin * delta))
  return (
    // A new shape gets the cloth dropped again.
    <group key={shape}>
      <Cloth
        position-y={1.05}
        rotation={[-Math.PI / 2, 0, 0.4]}
        fabric={fabric}
        selfCollision={selfCollision}
        smooth={1}
        draggable
      >
        <planeGeometry args={[1.05, 1.05, 51, 51]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
      </Cloth>
      <group ref={turntable} position-y={0.55}>
        <Collider friction={friction}>
          <mesh rotation-x={(tilt * Math.PI) / 180} scale-x={width}>
            {geometries[shape]}
            {porcelain}
          </mesh>
        </Collider>
      </group>
      <Collider>
        <mesh position-y={0.2}>
          <cylinderGeometry args={[0.018, 0.03, 0.4]} />
          {porcelain}
        </mesh>
        <mesh position-y={0.006}>
          <cylinderGeometry args={[0.13, 0.14, 0.012, 48]} />
          {porcelain}
        </mesh>
      </Collider>
      <Collider shape="floor" />
    </group>
  )
}
