import { useFrame } from '@react-three/fiber'
import { Cloth, ClothWorld, Collider, DebugCloth, type Refine, useAfterStep } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Mesh } from 'three'
import { Caption } from '../stage/caption.js'

interface SideBySideProps {
  /** How often each edge of the 18×18 mesh can be halved. */
  levels: number
  /** Draws the meshes, with levels from blue through mint and amber to red. */
  wireframe: boolean
}

/** Steps over which the time is averaged, since browsers round their clocks. */
const METERED_STEPS = 30

/** A caption with what the world around it costs. */
function Meter({ name }: { name: string }): ReactElement {
  const lines = useRef<string[]>([])
  const times = useRef<number[]>([])
  useAfterStep(({ stats }) => {
    if (times.current.push(stats.stepMs) < METERED_STEPS) return
    const mean = times.current.splice(0).reduce((sum, ms) => sum + ms) / METERED_STEPS
    lines.current = [`${stats.particles} particles`, `${mean.toFixed(2)} ms a step`]
  })
  return <Caption text={() => [name, ...lines.current]} width={1} position={[0, 1.68, 0]} />
}

function PushedSheet({ refine, color }: { refine?: Refine; color: string }): ReactElement {
  const ball = useRef<Mesh>(null)
  useFrame(({ clock: { elapsedTime } }) => {
    // It presses in from behind, then wanders from side to side.
    ball.current?.position.set(0.2 * Math.sin(0.6 * elapsedTime), 0.72, 0.1 - 0.25 * Math.exp(-2 * elapsedTime))
  })
  return (
    <>
      <Cloth position-y={0.7} pin="top" refine={refine} draggable>
        <planeGeometry args={[1, 1, 17, 17]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
      </Cloth>
      <Collider friction={0.1}>
        <mesh ref={ball} position={[0, 0.72, -0.15]}>
          <sphereGeometry args={[0.1]} />
          <meshStandardMaterial color="#f1ece4" />
        </mesh>
      </Collider>
    </>
  )
}

/** One scene at three resolutions. Each has a world to itself, so that its cost can be read. */
export function SideBySide({ levels, wireframe }: SideBySideProps): ReactElement {
  const panels = [
    { name: 'coarse', color: '#1d5c96' },
    { name: 'adaptive', color: '#17735f', refine: { levels } },
    { name: 'fine', color: '#b3203c', refine: { levels, everywhere: true } },
  ]
  return (
    <>
      {panels.map(({ name, color, refine }, i) => (
        <group key={name} position-x={1.1 * (i - 1)}>
          <ClothWorld>
            <PushedSheet refine={refine} color={wireframe ? '#141b26' : color} />
            <DebugCloth visible={wireframe} />
            <Meter name={name} />
          </ClothWorld>
        </group>
      ))}
      <mesh position-y={1.208} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.014, 3.35]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </>
  )
}
