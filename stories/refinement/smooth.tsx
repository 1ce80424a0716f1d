import { Cloth, DebugCloth } from 'drapery'
import type { ReactElement } from 'react'
import { type BufferGeometry, DoubleSide, PlaneGeometry } from 'three'
import { Caption } from '../stage/caption.js'

interface SmoothProps {
  /** Levels of subdivision for the curtain on the right. The one on the left has none. */
  smooth: number
  /** m/s. */
  windSpeed: number
  /** Draws the mesh that is simulated. */
  wireframe: boolean
}

/** A curtain of only 13×9 vertices, with four cells to a pleat. The pleats deepen towards the hem. */
function pleatCurtain(): BufferGeometry {
  const geometry = new PlaneGeometry(0.8, 1, 12, 8)
  const { position } = geometry.attributes
  for (let i = 0; i < position.count; i++) {
    const drop = 0.5 - position.getY(i)
    position.setZ(i, 0.11 * drop * Math.sin((Math.PI / 2) * (i % 13)))
  }
  return geometry
}

const curtain: BufferGeometry = pleatCurtain()

/** The same coarse cloth twice: drawn as it is, and as a smooth surface. */
export function Smooth({ smooth, windSpeed, wireframe }: SmoothProps): ReactElement {
  return (
    <>
      {[-0.47, 0.47].map((x) => (
        <Cloth
          key={x}
          geometry={curtain}
          position={[x, 0.7, 0]}
          pin="top"
          fabric="leather"
          wind={[0, 0, windSpeed]}
          smooth={x > 0 ? smooth : 0}
          draggable
        >
          <meshPhysicalMaterial
            color="#1d5c96"
            roughness={0.45}
            metalness={0.45}
            sheen={0.5}
            sheenColor="#1d5c96"
            side={DoubleSide}
          />
        </Cloth>
      ))}
      <mesh position-y={1.212} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.014, 1.9]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
      <Caption position={[-0.47, 1.39, 0]} width={0.7} text="as simulated" />
      <Caption position={[0.47, 1.39, 0]} width={0.7} text={`smooth ${smooth}`} />
      <DebugCloth visible={wireframe} />
    </>
  )
}
