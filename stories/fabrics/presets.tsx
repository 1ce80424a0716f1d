import { Cloth, type FabricName } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'

const swatches: { fabric: FabricName; color: string; roughness: number }[] = [
  { fabric: 'silk', color: '#d9566c', roughness: 0.35 },
  { fabric: 'flag', color: '#e58a2e', roughness: 0.55 },
  { fabric: 'jersey', color: '#5f9c82', roughness: 0.9 },
  { fabric: 'cotton', color: '#7fa3c4', roughness: 0.85 },
  { fabric: 'wool', color: '#7b5a8c', roughness: 1 },
  { fabric: 'denim', color: '#2c4a78', roughness: 0.95 },
  { fabric: 'leather', color: '#6b3a20', roughness: 0.45 },
]

interface PresetsProps {
  /** m/s. */
  windSpeed: number
  /** From 0, a steady wind, to 1. */
  gusts: number
}

/** A dyed strip with its name printed near the top. */
function paintSwatch({ fabric, color }: (typeof swatches)[number]): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 304, height: 800 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.fillStyle = color
  pen.fillRect(0, 0, 304, 800)
  Object.assign(pen, { fillStyle: '#fff8ec', font: '600 64px system-ui, sans-serif', textAlign: 'center' })
  pen.fillText(fabric, 152, 130)
  return canvas
}

/** The seven presets on one line, in one wind. */
export function Presets({ windSpeed, gusts }: PresetsProps): ReactElement {
  const [prints] = useState(() => swatches.map(paintSwatch))
  return (
    <group position-y={1.25}>
      {swatches.map(({ fabric, color, roughness }, i) => (
        <Cloth
          key={fabric}
          position={[0.46 * (i - 3), -0.5, 0]}
          pin="top"
          fabric={fabric}
          wind={{ velocity: [-0.1 * windSpeed, 0, windSpeed], gusts }}
          draggable
        >
          <planeGeometry args={[0.38, 1, 15, 39]} />
          <meshPhysicalMaterial roughness={roughness} sheen={0.6} sheenColor={color} side={DoubleSide}>
            <canvasTexture attach="map" args={[prints[i]]} colorSpace={SRGBColorSpace} anisotropy={8} />
          </meshPhysicalMaterial>
        </Cloth>
      ))}
      <mesh rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.014, 3.35]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </group>
  )
}
