import { Cloth, type FabricName } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

const swatches: { fabric: FabricName; color: string; roughness: number }[] = [
  { fabric: 'silk', color: '#d9566c', roughness: 0.35 },
  { fabric: 'flag', color: '#e58a2e', roughness: 0.55 },
  { fabric: 'jersey', color: '#5f9c82', roughness: 0.9 },
  { fabric: 'cotton', color: '#efe7d6', roughness: 0.85 },
  { fabric: 'wool', color: '#7b5a8c', roughness: 1 },
  { fabric: 'denim', color: '#2c4a78', roughness: 0.95 },
  { fabric: 'leather', color: '#6b3a20', roughness: 0.45 },
]

interface PresetsProps {
  /** m/s. From the left, the wind meets silk, flag, jersey, cotton, wool, denim and leather. */
  windSpeed: number
  /** From 0, a steady wind, to 1. */
  gusts: number
}

/** The seven presets on one line, in one wind. */
export function Presets({ windSpeed, gusts }: PresetsProps): ReactElement {
  return (
    <group position-y={1.4}>
      {swatches.map(({ fabric, color, roughness }, i) => (
        <Cloth
          key={fabric}
          position={[0.46 * (i - 3), -0.5, 0]}
          pin="top"
          fabric={fabric}
          wind={{ velocity: [-0.4 * windSpeed, 0, 0.9 * windSpeed], gusts }}
          draggable
        >
          <planeGeometry args={[0.38, 1, 15, 39]} />
          <meshPhysicalMaterial color={color} roughness={roughness} sheen={0.6} sheenColor={color} side={DoubleSide} />
        </Cloth>
      ))}
      <mesh rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.014, 3.35]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </group>
  )
}
