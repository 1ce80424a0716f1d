import { Cloth, Collider, Pin } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

interface PlaygroundProps {
  /** kg/m². */
  density: number
  /** Stiffness along warp and weft, N/m. */
  stretch: number
  /** Stiffness along the bias, N/m. */
  shear: number
  /** Flexural rigidity, in µN·m here; a fabric takes it in N·m. */
  bend: number
  /** Metres kept between the cloth and what it touches. */
  thickness: number
  /** Coulomb coefficient. */
  friction: number
  /** The rate at which motion dies away, 1/s. */
  damping: number
  /** How strongly the air acts; 0 turns it off. */
  drag: number
  /** m/s. */
  windSpeed: number
}

const CELLS = 55
/** The posts stand closer than the cloth is wide, so that it hangs in a swag. */
const POSTS = [
  { x: -0.52, corner: 0 },
  { x: 0.52, corner: CELLS },
]

/** Every value of a fabric, changed while the cloth runs. */
export function Playground({ windSpeed, bend, ...fabric }: PlaygroundProps): ReactElement {
  return (
    <>
      <Cloth
        position={[0, 1.35, 0.25]}
        rotation-x={-Math.PI / 2}
        fabric={{ ...fabric, bend: bend * 1e-6 }}
        wind={{ velocity: [0.3 * windSpeed, 0, 0.95 * windSpeed], gusts: 0.7 }}
        selfCollision
        draggable
      >
        <planeGeometry args={[1.3, 1.3, CELLS, CELLS]} />
        <meshPhysicalMaterial
          color="#c9821c"
          roughness={0.5}
          metalness={0.35}
          sheen={0.4}
          sheenColor="#e0a650"
          side={DoubleSide}
        />
        {POSTS.map(({ x, corner }) => (
          <Pin key={corner} vertices={[corner]} position={[x, 0.65, 0]} snap />
        ))}
      </Cloth>
      <Collider>
        {POSTS.map(({ x }) => (
          <mesh key={x} position={[x, 0.69, -0.42]}>
            <capsuleGeometry args={[0.014, 1.38]} />
            <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
          </mesh>
        ))}
        <mesh position={[0.3, 0.32, -0.05]}>
          <sphereGeometry args={[0.32, 48, 32]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
      </Collider>
      <Collider shape="floor" />
    </>
  )
}
