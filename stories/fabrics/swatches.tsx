import type { FabricName } from 'drapery'
import { type ReactElement, useMemo } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'

type Pen = CanvasRenderingContext2D

interface Swatch {
  color: string
  roughness: number
  metalness?: number
  /** Paints over the colour, on the square from -1 to 1. */
  print?(pen: Pen): void
}

/** Stripes both ways, `count` across the square, each covering `share` of its period. */
function check(pen: Pen, color: string, count: number, share: number): void {
  pen.fillStyle = color
  for (let i = 0; i < count; i++) {
    const [start, width] = [(2 * i + 1 - share) / count - 1, (2 * share) / count]
    pen.fillRect(start, -1, width, 2)
    pen.fillRect(-1, start, 2, width)
  }
}

function rings(pen: Pen, color: string, lineWidth: number, radii: number[]): void {
  Object.assign(pen, { strokeStyle: color, lineWidth })
  for (const radius of radii) {
    pen.beginPath()
    pen.arc(0, 0, radius, 0, 2 * Math.PI)
    pen.stroke()
  }
}

const swatches: Record<FabricName, Swatch> = {
  silk: { color: '#d1264a', roughness: 0.36, metalness: 0.55 },
  flag: { color: '#e58a2e', roughness: 0.55, print: (pen) => rings(pen, '#f6ecd9', 0.12, [0.82]) },
  jersey: {
    color: '#3f8a6e',
    roughness: 0.9,
    print: (pen) => rings(pen, '#f1ece4', 0.03, [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]),
  },
  cotton: { color: '#f6f2ea', roughness: 0.85, print: (pen) => check(pen, '#3d7fc088', 15, 0.5) },
  wool: {
    color: '#6b4a80',
    roughness: 1,
    print(pen: Pen): void {
      check(pen, '#1c143066', 7, 0.45)
      check(pen, '#e8c87a99', 7, 0.04)
    },
  },
  denim: {
    color: '#27436e',
    roughness: 0.95,
    print(pen: Pen): void {
      check(pen, '#ffffff12', 90, 0.4)
      rings(pen, '#e0a040', 0.012, [0.9, 0.94])
    },
  },
  leather: { color: '#6e3a1e', roughness: 0.42 },
}

const TEXELS = 512

function paint({ color, print }: Swatch): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: TEXELS, height: TEXELS })
  const pen = canvas.getContext('2d') as Pen
  pen.setTransform(TEXELS / 2, 0, 0, TEXELS / 2, TEXELS / 2, TEXELS / 2)
  pen.fillStyle = color
  pen.fillRect(-1, -1, 2, 2)
  print?.(pen)
  return canvas
}

/** A look for each preset, printed for a round piece of it. */
export function SwatchMaterial({ fabric }: { fabric: FabricName }): ReactElement {
  const { color, roughness, metalness = 0 } = swatches[fabric]
  const print = useMemo(() => paint(swatches[fabric]), [fabric])
  return (
    <meshPhysicalMaterial roughness={roughness} metalness={metalness} sheen={0.4} sheenColor={color} side={DoubleSide}>
      <canvasTexture attach="map" args={[print]} colorSpace={SRGBColorSpace} anisotropy={8} />
    </meshPhysicalMaterial>
  )
}
