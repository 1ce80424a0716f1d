import { Canvas, type CanvasProps, type RenderCallback, type RootState, useFrame } from '@react-three/fiber'
import { act, cleanup, render, waitFor } from '@testing-library/react'
import type { ClothHandle } from 'drapery'
import { Component, createRef, Fragment, type ReactElement, type ReactNode, type RefObject, StrictMode } from 'react'
import { onTestFinished, vi } from 'vitest'

/** Pixels across the canvas, which shows x and y from -1 to 1. Small, because software WebGL pays for each. */
export const SIZE: number = 100

/** A square metre with 9×9 vertices: 0 to 8 are its top row, 40 its middle, and 72 to 80 its bottom row. */
export const sheet: ReactElement = (
  <>
    <planeGeometry args={[1, 1, 8, 8]} />
    <meshBasicMaterial color="red" side={2} />
  </>
)

export interface Stage {
  state(): RootState
  /** Renders other children in the same Canvas. */
  show(children: ReactNode): Promise<void>
  /** Runs fiber's frames by hand. */
  run(seconds: number, rate?: number): void
  /** Draws, and returns the RGBA pixels from the bottom row up. */
  pixels(): Uint8Array
}

export function clothRef(): RefObject<ClothHandle> {
  return createRef() as RefObject<ClothHandle>
}

/** Mounts a real Canvas, which by default waits to be stepped. */
export async function mount(children: ReactNode, options: CanvasProps & { strict?: boolean } = {}): Promise<Stage> {
  const { strict, ...props } = options
  const Mode = strict ? StrictMode : Fragment
  const camera = { position: [0, 0, 5], zoom: SIZE / 2 } as const
  const onCreated = vi.fn<(state: RootState) => void>()
  const page = (content: ReactNode): ReactElement => (
    <Mode>
      <div style={{ width: SIZE, height: SIZE }}>
        <Canvas frameloop="never" orthographic flat dpr={1} camera={camera} onCreated={onCreated} {...props}>
          {content}
        </Canvas>
      </div>
    </Mode>
  )
  const { rerender } = render(page(children))
  onTestFinished(cleanup)
  const state = await waitFor(() => onCreated.mock.calls[0][0].get, { timeout: 60_000, interval: 5 })
  return {
    state,
    show: (content) => act(async () => rerender(page(content))),
    run(seconds, rate = 60) {
      const { advance, clock } = state()
      for (let frame = 0; frame < Math.round(seconds * rate); frame++) advance(clock.elapsedTime + 1 / rate)
    },
    pixels() {
      const { gl, scene, camera } = state()
      gl.render(scene, camera)
      const context = gl.getContext()
      const pixels = new Uint8Array(4 * SIZE * SIZE)
      context.readPixels(0, 0, SIZE, SIZE, context.RGBA, context.UNSIGNED_BYTE, pixels)
      return pixels
    },
  }
}

/** The share of the canvas that is not empty. */
export function coverage(pixels: Uint8Array): number {
  return pixels.filter((value, i) => i % 4 === 3 && value > 0).length / SIZE ** 2
}

export function Frame({ call, priority }: { call: RenderCallback; priority?: number }): null {
  useFrame(call, priority)
  return null
}

export class Boundary extends Component<{ onError(error: unknown): void; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false }

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true }
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error)
  }

  override render(): ReactNode {
    return this.state.failed ? null : this.props.children
  }
}
