import { Cloth, type FabricName } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'

interface FlagProps {
  /** m/s. */
  windSpeed: number
  /** Where the wind blows to, in degrees about the pole. */
  heading: number
  /** From 0, a steady wind, to 1. */
  gusts: number
  fabric: FabricName
}

/** A sun over the sea. */
function paintFlag(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1200, height: 800 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.fillStyle = '#f6ecd9'
  pen.fillRect(0, 0, 1200, 800)
  pen.fillStyle = '#e2492b'
  pen.arc(480, 430, 250, 0, 2 * Math.PI)
  pen.fill()
  for (const [i, blue] of ['#3c8fa3', '#1f6288', '#14345c'].entries()) {
    pen.fillStyle = blue
    pen.fillRect(0, 500 + 100 * i, 1200, 100)
  }
  return canvas
}

export function Flag({ windSpeed, heading, gusts, fabric }: FlagProps): ReactElement {
  const [picture] = useState(paintFlag)
  const angle = (heading * Math.PI) / 180
  return (
    <>
      <Cloth
        position={[0.77, 2.4, 0]}
        pin="left"
        fabric={fabric}
        wind={{ velocity: [windSpeed * Math.cos(angle), 0, windSpeed * Math.sin(angle)], gusts }}
        draggable
      >
        <planeGeometry args={[1.5, 1, 59, 39]} />
        <meshPhysicalMaterial roughness={0.7} sheen={0.3} side={DoubleSide}>
          <canvasTexture attach="map" args={[picture]} colorSpace={SRGBColorSpace} anisotropy={8} />
        </meshPhysicalMaterial>
      </Cloth>
      <mesh position-y={1.5}>
        <cylinderGeometry args={[0.02, 0.03, 3]} />
        <meshStandardMaterial color="#f2efe9" roughness={0.35} />
      </mesh>
      <mesh position-y={3.03}>
        <sphereGeometry args={[0.045]} />
        <meshStandardMaterial color="#e0b25c" metalness={1} roughness={0.25} />
      </mesh>
    </>
  )
}
