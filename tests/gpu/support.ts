import type { Cloth, World, WorldOptions } from 'drapery/core'
import { gpu, readBack } from 'drapery/gpu'
import { ClothScene } from 'drapery/three'
import { WebGPURenderer } from 'three/webgpu'
import { expect, onTestFinished, vi } from 'vitest'
import { apart, at, range, run } from '../../packages/core/testing/meshes.js'

/** Pixels across the canvas. */
export const SIZE: number = 96

/** A renderer on a default device, which fails the test if it logs an error or is not really WebGPU. */
export async function createRenderer(): Promise<WebGPURenderer> {
  const renderer = await new WebGPURenderer().init()
  expect(renderer.backend).toHaveProperty('isWebGPUBackend', true)
  renderer.setSize(SIZE, SIZE)
  return renderer
}

/** Fails the test if three, or the device through it, complains. */
export function expectSilence(): void {
  const logs = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')]
  onTestFinished(() => {
    const said = logs.flatMap((log) => log.mock.calls).filter(([text]) => !/THREE\.Clock|PCFSoftShadowMap/.test(text))
    for (const log of logs) log.mockRestore()
    expect(said).toEqual([])
  })
}

export function sceneOn(renderer: WebGPURenderer | undefined, options: WorldOptions = {}, onFallback?): ClothScene {
  const scene = new ClothScene({ ...options, backend: renderer && gpu({ renderer, onFallback }) })
  onTestFinished(() => scene.dispose())
  return scene
}

export interface Trial {
  cloth: Cloth
  /** Called before each step, from 1. */
  drive?(step: number): void
}

/** Runs one trial on the CPU and on the GPU, and returns where each leaves the vertices. */
export async function onBoth(
  renderer: WebGPURenderer,
  options: WorldOptions,
  steps: number,
  setUp: (world: World) => Trial,
): Promise<{ cpu: Float32Array; gpu: Float32Array }> {
  const finish = async (on?: WebGPURenderer): Promise<Float32Array> => {
    const { world } = sceneOn(on, options)
    const { cloth, drive } = setUp(world)
    const calls = renderer.info.compute.calls
    for (let step = 1; step <= steps; step++) {
      drive?.(step)
      run(world, 1)
    }
    await readBack(cloth)
    expect(world.backend).toBe(on ? 'gpu' : 'main')
    if (on) expect(renderer.info.compute.calls - calls).toBeGreaterThanOrEqual(steps)
    return cloth.positions.slice()
  }
  return { cpu: await finish(), gpu: await finish(renderer) }
}

export function meanDistance(a: Float32Array, b: Float32Array): number {
  const count = a.length / 3
  return range(count).reduce((sum, vertex) => sum + apart(at(a, vertex), at(b, vertex)), 0) / count
}

/** The RGBA pixels of a canvas that has just been drawn, from the top row down. */
export function pixelsOf(canvas: HTMLCanvasElement): Uint8ClampedArray {
  const pen = new OffscreenCanvas(SIZE, SIZE).getContext('2d') as OffscreenCanvasRenderingContext2D
  pen.drawImage(canvas, 0, 0, SIZE, SIZE)
  return pen.getImageData(0, 0, SIZE, SIZE).data
}

/** The share of opaque pixels that pass a test. */
export function shareOf(pixels: Uint8ClampedArray, passes: (red: number, green: number) => boolean): number {
  return (
    range(SIZE ** 2).filter((i) => pixels[4 * i + 3] > 0 && passes(pixels[4 * i], pixels[4 * i + 1])).length / SIZE ** 2
  )
}
