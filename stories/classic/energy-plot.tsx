import { type ThreeElements, useFrame } from '@react-three/fiber'
import type { Integrator, Network } from 'drapery/classic'
import { type ReactElement, useRef, useState } from 'react'
import { type CanvasTexture, SRGBColorSpace } from 'three'
import { SANS, SERIF } from '../stage/fonts.js'

export const INKS: Record<Integrator, string> = {
  'explicit-euler': '#d8402a',
  'symplectic-euler': '#e39a12',
  leapfrog: '#14a387',
  verlet: '#8a4fc0',
  'implicit-euler': '#2f5fc4',
}

/** Pixels. */
const [WIDTH, HEIGHT] = [1024, 880]
const [LEFT, RIGHT, TOP, BOTTOM] = [120, 980, 120, 610]
/** Seconds across the plot. */
const SPAN = 8
/** Doublings of the energy from the middle of the plot to its top. */
const OCTAVES = 3
/** Three curves nearly coincide, so two of them are dashed in turns. */
const DASHES: Partial<Record<Integrator, number[]>> = { leapfrog: [22, 22], verlet: [0, 22, 22, 0] }

interface Trace {
  network: Network
  /** Joules when the plot began. */
  first: number
  samples: { time: number; share: number }[]
}

const heightOf = (share: number): number => (TOP + BOTTOM - ((BOTTOM - TOP) * Math.log2(share)) / OCTAVES) / 2

function record(trace: Trace): void {
  const { network, samples } = trace
  if (network.time === samples.at(-1)?.time) return
  trace.first ||= network.energy()
  samples.push({ time: network.time, share: network.energy() / trace.first })
  while (samples[0].time < network.time - SPAN) samples.shift()
}

function drawAxes(pen: CanvasRenderingContext2D, start: number): void {
  pen.fillStyle = '#fffdf9'
  pen.roundRect(0, 0, WIDTH, HEIGHT, 28)
  pen.fill()
  Object.assign(pen, { fillStyle: '#2b2622', font: `52px ${SERIF}`, textBaseline: 'middle' })
  pen.fillText('Energy, against its first value', LEFT, 60)
  Object.assign(pen, { font: `32px ${SANS}`, textAlign: 'right' })
  for (let octave = -OCTAVES; octave <= OCTAVES; octave++) {
    const y = heightOf(2 ** octave)
    pen.fillStyle = '#e4ddd2'
    pen.fillRect(LEFT, y - 1, RIGHT - LEFT, 3)
    pen.fillStyle = '#6b635a'
    pen.fillText(`${octave < 0 ? '÷' : '×'} ${2 ** Math.abs(octave)}`, LEFT - 20, y)
  }
  pen.textAlign = 'center'
  for (let time = 2 * Math.ceil(start / 2); time <= start + SPAN; time += 2) {
    pen.fillText(`${time} s`, LEFT + ((RIGHT - LEFT) * (time - start)) / SPAN, BOTTOM + 36)
  }
}

function drawTrace(pen: CanvasRenderingContext2D, { network, samples }: Trace, row: number, start: number): void {
  const { integrator } = network.settings
  const [x, y] = [50 + 480 * Math.floor(row / 3), 722 + 54 * (row % 3)]
  Object.assign(pen, { fillStyle: INKS[integrator], strokeStyle: INKS[integrator], lineWidth: 7, lineJoin: 'round' })
  pen.fillRect(x, y - 13, 26, 26)
  Object.assign(pen, { fillStyle: '#2b2622', textAlign: 'left' })
  pen.fillText(integrator.replace('-e', ' E').replace('v', 'V'), x + 40, y)
  pen.textAlign = 'right'
  pen.fillText(network.diverged ? 'diverged' : `× ${samples.at(-1)?.share.toFixed(2)}`, x + 440, y)

  pen.save()
  pen.beginPath()
  pen.rect(LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP)
  pen.clip()
  pen.beginPath()
  pen.setLineDash(DASHES[integrator] ?? [])
  for (const { time, share } of samples) pen.lineTo(LEFT + ((RIGHT - LEFT) * (time - start)) / SPAN, heightOf(share))
  pen.stroke()
  pen.restore()
}

interface EnergyPlotProps extends Pick<ThreeElements['mesh'], 'position'> {
  networks: Network[]
  /** Metres. */
  width: number
}

/** The energy of each network over time. The scale is logarithmic, so a steady gain or loss is a straight line. */
export function EnergyPlot({ networks, width, position }: EnergyPlotProps): ReactElement {
  const [canvas] = useState(() => Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT }))
  const [traces] = useState(() => networks.map((network): Trace => ({ network, first: 0, samples: [] })))
  const texture = useRef<CanvasTexture>(null)
  useFrame(() => traces.forEach(record))

  const paint = (): void => {
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D
    const start = Math.max(0, ...networks.map(({ time }) => time - SPAN))
    pen.reset()
    drawAxes(pen, start)
    for (const [row, trace] of traces.entries()) drawTrace(pen, trace, row, start)
    if (texture.current) texture.current.needsUpdate = true
  }
  return (
    <mesh name="energy plot" position={position} onBeforeRender={paint}>
      <planeGeometry args={[width, (width * HEIGHT) / WIDTH]} />
      <meshBasicMaterial transparent toneMapped={false}>
        <canvasTexture ref={texture} attach="map" args={[canvas]} colorSpace={SRGBColorSpace} anisotropy={4} />
      </meshBasicMaterial>
    </mesh>
  )
}
