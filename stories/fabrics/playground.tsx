import { Cloth, Collider } from 'drapery'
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
  /** Metres kept between the cloth and the ball. */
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

/** Every value of a fabric, changed while the cloth runs. */
export function Playground({ windSpeed, bend, ...fabric }: PlaygroundProps): ReactElement {
  return (
    <>
      <Cloth
        position={[0, 1.5, 0.2]}
        rotation-x={-Math.PI / 2}
        pin="top-corners"
        fabric={{ ...fabric, bend: bend * 1e-6 }}
        wind={{ velocity: [0.8 * windSpeed, 0, 0.6 * windSpeed], gusts: 0.7 }}
        draggable
      >
        <planeGeometry args={[1.3, 1.3, 55, 55]} />
        <meshPhysicalMaterial color="#d9962b" roughness={0.65} sheen={0.6} sheenColor="#ffd98c" side={DoubleSide} />
      </Cloth>
      <Collider>
        <mesh position={[0, 0.85, -0.1]}>
          <sphereGeometry args={[0.3, 48, 32]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
        {[-0.67, 0.67].map((x) => (
          <mesh key={x} position={[x, 0.76, -0.46]}>
            <capsuleGeometry args={[0.014, 1.54]} />
            <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
          </mesh>
        ))}
      </Collider>
      <Collider shape="floor" />
    </>
  )
}
