import { type ThreeElements, useFrame } from '@react-three/fiber'
import { type ReactElement, useRef, useState } from 'react'
import { type CanvasTexture, SRGBColorSpace } from 'three'
import { SANS, SERIF } from './fonts.js'

interface CaptionProps extends Pick<ThreeElements['sprite'], 'position'> {
  /** A title, or a function that gives a title and the lines below it. That is asked in each frame. */
  text: string | (() => string[])
  /** Metres. It is half as high, and hangs from its position. */
  width: number
}

function write(canvas: HTMLCanvasElement, [title, ...lines]: string[]): void {
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.reset()
  Object.assign(pen, { fillStyle: '#2b2622', textAlign: 'center', font: `64px ${SERIF}` })
  pen.fillText(title, canvas.width / 2, 60)
  Object.assign(pen, { fillStyle: '#51483f', font: `34px ${SANS}` })
  for (const [i, line] of lines.entries()) pen.fillText(line, canvas.width / 2, 120 + 48 * i)
}

/** Words that stand in the scene, and face the camera. */
export function Caption({ text, width, position }: CaptionProps): ReactElement {
  const [canvas] = useState(() => Object.assign(document.createElement('canvas'), { width: 512, height: 256 }))
  const texture = useRef<CanvasTexture>(null)
  const written = useRef('')
  useFrame(() => {
    const lines = typeof text === 'string' ? [text] : text()
    if (!texture.current || lines.join('\n') === written.current) return
    written.current = lines.join('\n')
    write(canvas, lines)
    texture.current.needsUpdate = true
  })
  return (
    <sprite position={position} center={[0.5, 1]} scale={[width, width / 2, 1]}>
      <spriteMaterial depthWrite={false}>
        <canvasTexture ref={texture} attach="map" args={[canvas]} colorSpace={SRGBColorSpace} />
      </spriteMaterial>
    </sprite>
  )
}
