import { type ReactElement, useState } from 'react'
import { SRGBColorSpace } from 'three'

/** Pixels down one stripe: enough for a crisp edge. */
const STRIPE = 64

/** A material's map of level stripes, from the top down. */
export function Stripes({ colors }: { colors: string[] }): ReactElement {
  const [canvas] = useState(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: STRIPE * colors.length })
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D
    for (const [i, color] of colors.entries()) {
      pen.fillStyle = color
      pen.fillRect(0, STRIPE * i, 1, STRIPE)
    }
    return canvas
  })
  return <canvasTexture attach="map" args={[canvas]} colorSpace={SRGBColorSpace} anisotropy={4} />
}
