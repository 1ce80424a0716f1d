import { useFrame } from '@react-three/fiber'
import { Cloth, ClothWorld, Collider, Pin } from 'drapery'
import { type ReactElement, useRef, useState } from 'react'
import { DoubleSide, type Group, MathUtils, type MeshStandardMaterial, NeutralToneMapping } from 'three'
import { Canvas } from '../stage/canvas.js'
import { Softboxes } from '../stage/softboxes.js'
import css from './unveiling.module.css'
import { useReducedMotion } from './use-motion.js'

interface UnveilingProps {
  /** Of the silk. */
  color: string
}

/** m: just above the top of the product, which stands on y = 0. */
const SUMMIT = 0.645
const CELLS = 38
const MIDDLE = ((CELLS + 1) ** 2 - 1) / 2
const LIFT_SECONDS = 4

/** Any model will do: inside a `<Collider>`, its meshes are what the silk lies on. */
function Lamp({ lit, still }: { lit: boolean; still: boolean }): ReactElement {
  const opal = useRef<MeshStandardMaterial>(null)
  useFrame((_, delta) => {
    if (opal.current)
      opal.current.emissiveIntensity = MathUtils.damp(
        opal.current.emissiveIntensity,
        lit ? 1.1 : 0,
        lit ? 1 : 9,
        still ? Infinity : delta,
      )
  })
  return (
    <Collider friction={0.1}>
      <mesh position-y={0.45} castShadow>
        <sphereGeometry args={[0.19, 64, 32]} />
        <meshStandardMaterial ref={opal} color="#c9c4ba" roughness={0.25} emissive="#ffdfae" emissiveIntensity={0} />
      </mesh>
      <mesh position-y={0.16} castShadow>
        <coneGeometry args={[0.15, 0.32, 64]} />
        <meshStandardMaterial color="#e2b468" metalness={1} roughness={0.32} />
      </mesh>
      <mesh position-y={-0.6} receiveShadow>
        <cylinderGeometry args={[0.21, 0.21, 1.2, 96]} />
        <meshStandardMaterial color="#3b4a44" roughness={0.6} />
      </mesh>
    </Collider>
  )
}

/** Silk that is held by its middle, and lifted up and away. */
function Veil({ lifted, color }: UnveilingProps & { lifted: boolean }): ReactElement {
  const hand = useRef<Group>(null)
  const seconds = useRef(0)
  useFrame((_, delta) => {
    if (lifted) seconds.current += delta
    const way = MathUtils.smoothstep(seconds.current, 0, LIFT_SECONDS)
    hand.current?.position.set(1.1 * way ** 2, SUMMIT + 1.9 * way, 0)
  })
  return (
    <>
      <group ref={hand} position-y={SUMMIT} />
      <Cloth
        position-y={SUMMIT}
        rotation={[-Math.PI / 2, 0, 0.5]}
        fabric="silk"
        wind={{ velocity: [lifted ? 0.9 : 0.5, 0, 0], gusts: 0.8 }}
        settle={1.5}
        smooth={1}
        selfCollision
        castShadow
      >
        <planeGeometry args={[1.45, 1.45, CELLS, CELLS]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.38}
          metalness={0.6}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
        <Pin vertices={[MIDDLE]} to={hand} snap />
      </Cloth>
    </>
  )
}

/** A product under silk, until a button lifts it. */
export function Unveiling({ color }: UnveilingProps): ReactElement {
  // Each press is a turn. Odd ones unveil, and even ones bring a new veil.
  const [turn, setTurn] = useState(0)
  const unveiled = turn % 2 === 1
  // With less motion, the silk lies still, and is gone at once.
  const still = useReducedMotion()
  return (
    <main className={css.page} data-unveiled={unveiled}>
      <div
        className={css.scene}
        role="img"
        aria-label={unveiled ? 'An opal globe on a brass cone' : 'A shape under silk'}
      >
        <Canvas
          gl={{ toneMapping: NeutralToneMapping }}
          shadows="variance"
          camera={{ position: [0, 0.55, 2.45], rotation: [-0.125, 0, 0], fov: 30 }}
        >
          <Softboxes />
          <directionalLight position={[-2, 4, 2]} intensity={2.2} castShadow shadow-radius={3} shadow-bias={-0.0002} />
          <ClothWorld paused={still}>
            <Lamp lit={unveiled} still={still} />
            {!(still && unveiled) && <Veil key={Math.floor(turn / 2)} lifted={unveiled} color={color} />}
          </ClothWorld>
        </Canvas>
      </div>
      <b>Vesper Lighting</b>
      <div className={css.words} aria-live="polite">
        <small>{unveiled ? 'The table lamp' : 'New this autumn'}</small>
        <h1>
          {unveiled ? 'A moon for' : 'Something for'} <em>the long evenings</em>
        </h1>
        <p>
          {unveiled
            ? 'Blown opal glass, balanced on a cone of spun brass.'
            : 'Three years in the making. It is ready when you are.'}
        </p>
        <button type="button" onClick={() => setTurn(turn + 1)}>
          {unveiled ? 'Cover it again' : 'Lift the silk'}
        </button>
      </div>
      <ul>
        <li>Opal glass</li>
        <li>Solid brass</li>
        <li>Dims to candlelight</li>
      </ul>
    </main>
  )
}
