import { cleanup, render, waitFor } from '@testing-library/react'
import { type ReactNode, StrictMode } from 'react'
import { expect, onTestFinished, vi } from 'vitest'
import { page } from 'vitest/browser'

export const PATIENCE: { timeout: number; interval: number } = { timeout: 30_000, interval: 10 }
export const [WIDTH, HEIGHT] = [320, 240]

/** Four flat colours, which tone mapping or a wrong colour space would each change. */
const COLOURS: string[] = ['#e2492b', '#808080', '#14345c', '#fff6e0']

export function quarters(width = 120, height = 80, colours = COLOURS): string {
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  for (const [index, colour] of colours.entries()) {
    pen.fillStyle = colour
    pen.fillRect(((index % 2) * width) / 2, (Math.floor(index / 2) * height) / 2, width / 2, height / 2)
  }
  return canvas.toDataURL()
}

export interface Page {
  container: HTMLElement
  images(): HTMLImageElement[]
  canvases(): HTMLCanvasElement[]
  show(content: ReactNode): void
  /** Runs the frames that are asked for, at 20 a second, and returns how many there were. */
  run(seconds: number): number
  /** Runs frames in which no time passes, until this many images are cloth. */
  cloths(count: number): Promise<void>
}

const realFrame = requestAnimationFrame.bind(window)

/** Waits until the browser has loaded the images, and told observers where they are. */
export async function settled(): Promise<void> {
  await Promise.allSettled([...document.images].map((image) => image.decode()))
  for (let frame = 0; frame < 3; frame++) await new Promise(realFrame)
}

/** Renders a page, whose animation frames wait to be run. */
export async function open(content: ReactNode, options: Parameters<typeof render>[1] = {}): Promise<Page> {
  await page.viewport(WIDTH, HEIGHT)
  const requests = new Map<number, FrameRequestCallback>()
  let [serial, now] = [0, 0]
  vi.stubGlobal('requestAnimationFrame', (callback: FrameRequestCallback) => {
    requests.set(++serial, callback)
    return serial
  })
  vi.stubGlobal('cancelAnimationFrame', (request: number) => requests.delete(request))
  const frame = (milliseconds: number): number => {
    now += milliseconds
    const callbacks = [...requests.values()]
    requests.clear()
    for (const callback of callbacks) callback(now)
    return callbacks.length
  }
  document.body.style.cssText = 'margin: 0; background: white'
  const { container, rerender } = render(content, { wrapper: StrictMode, ...options })
  onTestFinished(() => {
    cleanup()
    vi.unstubAllGlobals()
    vi.restoreAllMocks()
    scrollTo(0, 0)
  })
  await settled()
  const canvases = (): HTMLCanvasElement[] => [...container.querySelectorAll('canvas')]
  return {
    container,
    canvases,
    images: () => [...container.querySelectorAll('img')],
    show: rerender,
    run: (seconds) => Array.from({ length: Math.round(20 * seconds) }, () => frame(50)).filter(Boolean).length,
    cloths: (count) =>
      waitFor(() => {
        frame(0)
        expect(canvases()).toHaveLength(count)
      }, PATIENCE),
  }
}

/** What the window shows. */
export async function screenshot(): Promise<ImageData> {
  const window = document.body.appendChild(document.createElement('div'))
  window.style.cssText = 'position: fixed; inset: 0; pointer-events: none'
  const base64 = await page.screenshot({ element: window, save: false })
  window.remove()
  const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob())
  const pen = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d') as OffscreenCanvasRenderingContext2D
  pen.drawImage(bitmap, 0, 0, WIDTH, HEIGHT)
  return pen.getImageData(0, 0, WIDTH, HEIGHT)
}

/** How many pixels differ by more than `tolerance` of 255 in some channel, within a rectangle. */
export function changed(a: ImageData, b: ImageData, tolerance = 2, within = new DOMRect(0, 0, WIDTH, HEIGHT)): number {
  let count = 0
  for (let y = Math.ceil(within.top); y < within.bottom; y++) {
    for (let x = Math.ceil(within.left); x < within.right; x++) {
      const at = 4 * (y * WIDTH + x)
      if ([0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > tolerance)) count++
    }
  }
  return count
}
