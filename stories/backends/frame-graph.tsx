import { type ReactElement, useEffect, useRef } from 'react'

const FRAMES = 120
const WIDTH = 480
const HEIGHT = 160
/** Milliseconds: the top of the graph, and a frame at 60 Hz with some slack. */
const TOP = 80
const SMOOTH = 20

function plot(pen: CanvasRenderingContext2D, times: number[]): void {
  const heightOf = (ms: number): number => Math.min(ms / TOP, 1) * HEIGHT
  const pitch = WIDTH / FRAMES
  pen.clearRect(0, 0, WIDTH, HEIGHT)
  times.forEach((ms, i) => {
    pen.fillStyle = ms > SMOOTH ? '#b3203c' : '#17735f'
    pen.fillRect(i * pitch, HEIGHT - heightOf(ms), pitch - 1, HEIGHT)
  })
  pen.fillStyle = '#2b2622'
  pen.fillRect(0, HEIGHT - heightOf(1000 / 60), WIDTH, 1)
}

/** The time between the page's last frames, as its visitor feels it. The line is 60 frames a second. */
export function FrameGraph(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null)
  const mean = useRef<HTMLOutputElement>(null)
  useEffect(() => {
    const pen = canvas.current?.getContext('2d') as CanvasRenderingContext2D
    const times: number[] = []
    let last: number | undefined
    let request = requestAnimationFrame(function frame(now: number): void {
      if (times.push(now - (last ?? now)) > FRAMES) times.shift()
      last = now
      plot(pen, times)
      const recent = times.slice(-30)
      if (mean.current) mean.current.value = (recent.reduce((sum, ms) => sum + ms) / recent.length).toFixed(1)
      request = requestAnimationFrame(frame)
    })
    return () => cancelAnimationFrame(request)
  }, [])
  return (
    <figure style={{ margin: 0 }}>
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} style={{ display: 'block', width: WIDTH / 2 }} />
      <figcaption style={{ marginTop: 6, fontVariantNumeric: 'tabular-nums' }}>
        <output ref={mean} aria-live="off" /> ms a frame
      </figcaption>
    </figure>
  )
}
