import { Cloth, Collider, DebugSpheres, fabrics } from 'drapery'
import type { ReactElement } from 'react'
import { type BufferGeometry, DoubleSide, MathUtils, PlaneGeometry } from 'three'

interface SlopeProps {
  /** Degrees from level. A cloth slides once the tangent of this passes its friction. */
  angle: number
  /** The board's Coulomb coefficient. With a cloth's, it makes their geometric mean. */
  friction: number
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** On a board of 0.5, these let go at 18°, 24° and 35°. */
const SAMPLES = [
  { friction: 0.2, color: '#b3203c', z: 0.42 },
  { friction: 0.4, color: '#d98e1f', z: 0 },
  { friction: 1, color: '#17735f', z: -0.42 },
]
/** Where the board meets the floor, and how far along it the legs stand, in m. */
const FOOT = 0.55
const PROP = 1.3

/** A kerchief with a few soft folds in it. */
function foldKerchief(): BufferGeometry {
  const geometry = new PlaneGeometry(0.36, 0.32, 20, 18)
  const { position } = geometry.attributes
  for (let i = 0; i < position.count; i++) {
    position.setZ(i, 0.012 * (1 + Math.sin(50 * position.getY(i) + 2 * Math.sin(12 * position.getX(i)))))
  }
  return geometry
}

const kerchief: BufferGeometry = foldKerchief()

export function Slope({ angle, friction, spheres }: SlopeProps): ReactElement {
  const tilt = MathUtils.degToRad(angle)
  return (
    // Any change gets the cloths laid again.
    <group key={`${angle} ${friction}`}>
      <group position-x={FOOT} rotation-z={-tilt}>
        {SAMPLES.map(({ friction: own, color, z }) => (
          <Cloth
            key={color}
            geometry={kerchief}
            position={[-1.15, 0.03, z]}
            rotation-x={-Math.PI / 2}
            fabric={{ ...fabrics.silk, friction: own }}
            draggable
          >
            <meshPhysicalMaterial
              color={color}
              roughness={0.45}
              metalness={0.45}
              sheen={0.5}
              sheenColor={color}
              side={DoubleSide}
            />
          </Cloth>
        ))}
        <Collider friction={friction}>
          <mesh position={[-0.7, -0.005, 0]}>
            <boxGeometry args={[1.4, 0.03, 1.35]} />
            <meshStandardMaterial color="#c9a577" roughness={0.5} />
          </mesh>
        </Collider>
      </group>
      {[-0.55, 0.55].map((z) => (
        <mesh
          key={z}
          position={[FOOT - PROP * Math.cos(tilt), (PROP * Math.sin(tilt)) / 2 - 0.015, z]}
          scale-y={PROP * Math.sin(tilt)}
        >
          <cylinderGeometry args={[0.014, 0.014, 1]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      ))}
      <Collider shape="floor" />
      <DebugSpheres visible={spheres} />
    </group>
  )
}
