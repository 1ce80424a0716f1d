import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, DebugCloth, DebugSpheres } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Mesh, Plane, Vector3 } from 'three'
import { usePointerHold } from '../stage/use-pointer-hold.js'

interface DraggedBallProps {
  /** How often each edge can be halved. */
  levels: number
  /** Draws the mesh, with levels from blue through mint and amber to red. */
  wireframe: boolean
  /** Draws the spheres with which the solver finds what the cloth may touch. */
  spheres: boolean
}

/** m: the side of the frame, its height, and how far from its middle the ball may go. */
const SIDE = 1.2
const HEIGHT = 0.3
const REACH = 0.38

const glide = new Plane(new Vector3(0, -1, 0), HEIGHT)
const onFrame = ({ x, y }: Vector3): boolean => Math.max(Math.abs(x), Math.abs(y)) > 0.499 * SIDE
const brass = <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />

/** A glass ball, which circles until the pointer takes it. */
function Ball(): ReactElement {
  const ball = useRef<Mesh>(null)
  const { current: hand } = useRef({ goal: new Vector3(), hasHeld: false })
  useFrame(({ clock: { elapsedTime } }, delta) => {
    if (!hand.hasHeld) hand.goal.set(0.27 * Math.sin(0.6 * elapsedTime), HEIGHT, 0.27 * Math.cos(0.6 * elapsedTime))
    ball.current?.position.lerp(hand.goal, 1 - Math.exp(-8 * delta))
  })
  const hold = usePointerHold({
    onPress: () => Object.assign(hand, { hasHeld: true }),
    onMove: ({ ray }) => ray.intersectPlane(glide, hand.goal)?.clampScalar(-REACH, REACH),
  })
  return (
    <Collider friction={0} {...hold}>
      <mesh ref={ball} name="ball" position={[0, HEIGHT + 0.2, 0.27]}>
        <sphereGeometry args={[0.11, 48, 32]} />
        <meshStandardMaterial color="#dfeaff" roughness={0.15} metalness={0.5} transparent opacity={0.65} />
      </mesh>
    </Collider>
  )
}

export function DraggedBall({ levels, wireframe, spheres }: DraggedBallProps): ReactElement {
  const color = wireframe ? '#141b26' : '#1d5c96'
  return (
    <>
      <Cloth position-y={HEIGHT} rotation-x={-Math.PI / 2} pin={onFrame} fabric="jersey" refine={{ levels }}>
        <planeGeometry args={[SIDE, SIDE, 16, 16]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
        <DebugCloth visible={wireframe} />
        <DebugSpheres visible={spheres} />
      </Cloth>
      <Ball />
      {[0, 1, 2, 3].map((side) => (
        <group key={side} rotation-y={(side * Math.PI) / 2}>
          <mesh position={[0, HEIGHT, SIDE / 2]} rotation-z={Math.PI / 2}>
            <capsuleGeometry args={[0.014, SIDE]} />
            {brass}
          </mesh>
          <mesh position={[SIDE / 2, HEIGHT / 2, SIDE / 2]}>
            <cylinderGeometry args={[0.014, 0.009, HEIGHT]} />
            {brass}
          </mesh>
        </group>
      ))}
    </>
  )
}
