import { Cloth, ClothWorld, Collider, type FabricName } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'

interface Swatch {
  fabric: FabricName
  color: string
  roughness: number
}

const swatches: Swatch[] = [
  { fabric: 'silk', color: '#c92f4f', roughness: 0.35 },
  { fabric: 'flag', color: '#e58a2e', roughness: 0.55 },
  { fabric: 'jersey', color: '#4f9478', roughness: 0.9 },
  { fabric: 'cotton', color: '#7fa3c4', roughness: 0.85 },
  { fabric: 'wool', color: '#7b5a8c', roughness: 1 },
  { fabric: 'denim', color: '#2c4a78', roughness: 0.95 },
  { fabric: 'leather', color: '#7a4324', roughness: 0.45 },
]

const CELLS = 36
const MIDDLE_VERTEX = (CELLS * (CELLS + 2)) / 2
const RADIUS = 0.11

function paintLabel(text: string): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 300, height: 100 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  Object.assign(pen, { fillStyle: '#2b2622', font: '56px Georgia, serif', textAlign: 'center' })
  pen.fillText(text, 150, 70)
  return canvas
}

/** A square of fabric, tacked to the top of a ball on a stem, with its name above. */
function Stand({ fabric, color, roughness, height }: Swatch & { height: number }): ReactElement {
  const [label] = useState(() => paintLabel(fabric))
  return (
    <group position-y={height}>
      <Cloth
        position-y={RADIUS + 0.006}
        rotation={[-Math.PI / 2, 0, 0.5]}
        pin={[MIDDLE_VERTEX]}
        fabric={fabric}
        draggable
      >
        <planeGeometry args={[0.6, 0.6, CELLS, CELLS]} />
        <meshPhysicalMaterial color={color} roughness={roughness} sheen={0.6} sheenColor={color} side={DoubleSide} />
      </Cloth>
      <Collider>
        <mesh>
          <sphereGeometry args={[RADIUS]} />
          <meshStandardMaterial color="#f1ece4" />
        </mesh>
        <mesh position-y={-height / 2}>
          <cylinderGeometry args={[0.008, 0.008, height]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </Collider>
      <sprite position-y={RADIUS + 0.08} scale={[0.3, 0.1, 1]}>
        <spriteMaterial>
          <canvasTexture attach="map" args={[label]} colorSpace={SRGBColorSpace} />
        </spriteMaterial>
      </sprite>
    </group>
  )
}

interface PresetsProps {
  /** m/s. */
  windSpeed: number
  /** From 0, a steady wind, to 1. */
  gusts: number
}

/** The seven presets, in one wind. */
export function Presets({ windSpeed, gusts }: PresetsProps): ReactElement {
  return (
    <ClothWorld wind={{ velocity: [windSpeed, 0, 0], gusts }}>
      {swatches.map((swatch, i) => (
        <group key={swatch.fabric} position={[0.33 * (i - 3), 0, i % 2 ? -0.25 : 0.25]}>
          <Stand {...swatch} height={i % 2 ? 1 : 0.48} />
        </group>
      ))}
    </ClothWorld>
  )
}
