import { type CSSProperties, type ReactElement, useState } from 'react'
import { WebGPURenderer } from 'three/webgpu'
import { SANS, SERIF } from '../stage/fonts.js'
import { SUBSTEPS, timeSteps } from './time-steps.js'

/** After a step this slow, the next size would freeze the page for seconds. */
const TOO_SLOW_MS = 100
const COLOURS = { CPU: '#3c8fa3', GPU: '#b3203a' }
const PAGE: CSSProperties = { width: 'min(560px, 88vw)', color: '#2b2622', font: `15px/1.5 ${SANS}` }
const BUTTON: CSSProperties = { padding: '8px 18px', font: 'inherit', cursor: 'pointer' }

type Processor = keyof typeof COLOURS

export interface TimingProps {
  /** Particles along a side of each sheet. */
  sides: number[]
}

/** Times the same sheets on this machine's CPU and GPU. */
export function Timing({ sides }: TimingProps): ReactElement {
  const [times, setTimes] = useState<Record<string, number>>({})
  const [busy, setBusy] = useState(false)
  const [note, setNote] = useState('')

  async function measure(): Promise<void> {
    setTimes({})
    setBusy(true)
    setNote('Timing. Keep this tab in front.')
    const renderer = new WebGPURenderer()
    const series = async (on: Processor): Promise<void> => {
      for (const side of sides) {
        const ms = await timeSteps(side, on === 'GPU' ? await renderer.init() : undefined)
        setTimes((before) => ({ ...before, [on + side]: ms }))
        if (ms > TOO_SLOW_MS) return
      }
    }
    await series('CPU')
    const outcome = await series('GPU').then(
      () => `Done. Nothing larger is tried after a step of over ${TOO_SLOW_MS} ms.`,
      (error) => `The GPU could not be timed. ${error.message}`,
    )
    renderer.dispose()
    setNote(outcome)
    setBusy(false)
  }

  const longest = Math.max(...Object.values(times))
  return (
    <section style={PAGE}>
      <h1 style={{ font: `38px ${SERIF}`, margin: 0 }}>Your CPU and your GPU</h1>
      <p>
        Milliseconds for one step of a cotton sheet in the wind, with {SUBSTEPS} substeps on both, and without drawing.
        At 60 frames a second, a frame has 16.7.
      </p>
      <table style={{ width: '100%', borderSpacing: '0 4px', marginBottom: 12 }}>
        {sides.map((side) => (
          <tbody key={side}>
            {(['CPU', 'GPU'] as const).map((on) => (
              <tr key={on}>
                <th style={{ width: 90, textAlign: 'left' }}>{on === 'CPU' && `${side} × ${side}`}</th>
                <td style={{ width: 44 }}>{on}</td>
                <td style={{ background: 'rgb(0 0 0 / 5%)', padding: 0 }}>
                  <div
                    style={{
                      height: 22,
                      width: `${(100 * times[on + side]) / longest || 0}%`,
                      background: COLOURS[on],
                    }}
                  />
                </td>
                <td style={{ width: 90, textAlign: 'right' }}>
                  {on + side in times ? `${times[on + side].toFixed(1)} ms` : '–'}
                </td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      <button type="button" style={BUTTON} disabled={busy} onClick={measure}>
        Time them
      </button>
      <p role="status" style={{ minHeight: '3em' }}>
        {note || ('gpu' in navigator ? '' : 'This browser has no WebGPU, so only the CPU can be timed.')}
      </p>
    </section>
  )
}
