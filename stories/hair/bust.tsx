import { useFrame } from '@react-three/fiber'
import { Collider } from 'drapery'
import { type ReactElement, type ReactNode, useMemo, useRef } from 'react'
import { type ColorRepresentation, type Group, Plane, Vector3 } from 'three'
import { usePointerHold } from '../stage/use-pointer-hold.js'
import { paintedHead, WOOD } from './head.js'

interface BustProps {
  /** Radians that the head turns to each side, at a time in seconds, until the pointer takes it. */
  turn?: (seconds: number) => number
  /** The colour of its hair, in which the scalp is painted. */
  roots?: ColorRepresentation
  /** What is inside the head's mesh, and what the shoulders wear. */
  children: ReactNode
  wearing?: ReactNode
}

/** m: where the neck meets the shoulders, and how far the pointer can take it from there. */
const HOME = new Vector3(0, 0.42, 0)
const REACH = 0.3

const wood = <meshStandardMaterial color={WOOD} roughness={0.55} />
const glance = (seconds: number): number => 0.55 * Math.sin(1.7 * seconds)

/** A milliner's bust, which looks about and can be dragged. Its head is an egg of 10 cm radius, with the face at +z. */
export function Bust({ turn = glance, roots, wearing, children }: BustProps): ReactElement {
  const egg = useMemo(() => paintedHead(roots), [roots])
  const body = useRef<Group>(null)
  const head = useRef<Group>(null)
  const { current: hand } = useRef({ goal: HOME.clone(), grip: new Vector3(), glide: new Plane(), holds: false })
  useFrame(({ clock }, delta) => {
    if (!body.current || !head.current) return
    const { position } = body.current
    const { rotation } = head.current
    const ease = 1 - Math.exp(-12 * delta)
    const pull = hand.goal.x - position.x
    position.lerp(hand.goal, ease)
    rotation.y += ease * ((hand.holds ? 4 * pull : turn(clock.elapsedTime)) - rotation.y)
    rotation.z += ease * (-1.5 * pull - rotation.z)
  })
  const hold = usePointerHold({
    onPress: ({ camera, point }) => {
      hand.glide.setFromNormalAndCoplanarPoint(camera.getWorldDirection(new Vector3()), point)
      hand.grip.subVectors(point, body.current?.position ?? HOME)
      hand.holds = true
    },
    onMove: ({ ray }) =>
      ray.intersectPlane(hand.glide, hand.goal)?.sub(hand.grip).sub(HOME).clampLength(0, REACH).add(HOME),
    onRelease: () => {
      hand.goal.copy(HOME)
      hand.holds = false
    },
  })
  return (
    <group ref={body} name="bust" position={HOME} {...hold}>
      <group ref={head} position-y={0.07}>
        <mesh geometry={egg} position={[0, 0.1, 0.01]} scale={[0.88, 1.15, 1]}>
          <meshStandardMaterial vertexColors roughness={0.7} />
          {children}
          <mesh position={[0, -0.018, 0.092]} rotation-x={-0.3} scale={[0.75, 1.5, 1]}>
            <sphereGeometry args={[0.014]} />
            {wood}
          </mesh>
        </mesh>
      </group>
      <Collider friction={0.3}>
        <mesh position-y={0.02}>
          <capsuleGeometry args={[0.04, 0.14, 8, 24]} />
          {wood}
        </mesh>
        <mesh position={[0, -0.185, -0.005]} scale={[1, 0.5, 0.46]}>
          <capsuleGeometry args={[0.175, 0.4, 16, 48]} />
          <meshPhysicalMaterial color="#3d4a5c" roughness={0.9} sheen={0.6} sheenColor="#8c9bb3" />
        </mesh>
      </Collider>
      <mesh position-y={-0.65}>
        <cylinderGeometry args={[0.012, 0.012, 1]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
      {wearing}
    </group>
  )
}
