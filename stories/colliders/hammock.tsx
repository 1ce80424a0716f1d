import { Cloth, Collider, type ColliderHandle, DebugSpheres, type FabricName, Pin } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { type BufferGeometry, DoubleSide, PlaneGeometry } from 'three'

interface HammockProps {
  /** The ball's, in kg. Click the ball to toss it. */
  mass: number
  fabric: FabricName
  color: string
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** m. */
const SPAN = 1.5
const HEIGHT = 0.8

/** A sheet that sags along its length, and is cupped across it. */
function cutHammock(): BufferGeometry {
  const geometry = new PlaneGeometry(SPAN, 0.7, 44, 22).rotateX(-Math.PI / 2)
  const { position } = geometry.attributes
  for (let i = 0; i < position.count; i++) {
    const belly = Math.cos((Math.PI * position.getX(i)) / SPAN)
    position.setY(i, -belly * (0.36 - 2 * position.getZ(i) ** 2))
  }
  return geometry
}

const hammock: BufferGeometry = cutHammock()
const oak = <meshStandardMaterial color="#8a5a36" roughness={0.5} />

function Trestle({ x }: { x: number }): ReactElement {
  return (
    <group position-x={x}>
      <mesh position-y={HEIGHT} rotation-x={Math.PI / 2}>
        <capsuleGeometry args={[0.02, 0.86]} />
        {oak}
      </mesh>
      {[-0.4, 0.4].map((z) => (
        <mesh key={z} position={[0, HEIGHT / 2, z]}>
          <cylinderGeometry args={[0.018, 0.014, HEIGHT]} />
          {oak}
        </mesh>
      ))}
    </group>
  )
}

export function Hammock({ mass, fabric, color, spheres }: HammockProps): ReactElement {
  const ball = useRef<ColliderHandle>(null)
  return (
    <>
      <Cloth geometry={hammock} position-y={HEIGHT} pin="left" fabric={fabric} selfCollision draggable>
        <meshPhysicalMaterial
          color={color}
          roughness={0.5}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
        <Pin vertices="right" />
      </Cloth>
      {/* A new mass gets the ball dropped again. */}
      <Collider
        key={mass}
        ref={ball}
        mass={mass}
        position={[-0.25, 1.3, 0.02]}
        onClick={() => ball.current?.launch([0.2, 2.5, 0])}
      >
        <mesh>
          <sphereGeometry args={[0.14, 48, 32]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </Collider>
      <Trestle x={-SPAN / 2} />
      <Trestle x={SPAN / 2} />
      <Collider shape="floor" />
      <DebugSpheres visible={spheres} />
    </>
  )
}
