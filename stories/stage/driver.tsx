import { useFrame, useThree } from '@react-three/fiber'
import { type Context, createContext, useEffect } from 'react'
import type { Camera, Scene } from 'three'

const FRAMES_PER_SECOND = 60

/** Runs a story by steps instead of by the clock, for tests and screenshots. */
export interface StageDriver {
  readonly scene: Scene
  readonly camera: Camera
  readonly canvas: HTMLCanvasElement
  /** Runs every frame up to this time in seconds, and draws none, as drawing is slow without a GPU. */
  runTo(seconds: number): void
  draw(): void
}

declare global {
  interface Window {
    /** There while a story is open with the global `driven` set. */
    stageDriver?: StageDriver
  }
}

/** Whether stages wait for their driver. */
export const Driven: Context<boolean> = createContext(false)

export function Driver(): null {
  const get = useThree((state) => state.get)
  // A callback with a priority takes over from fiber's drawing. This one keeps only its effect on the scene.
  useFrame(({ scene }) => scene.updateMatrixWorld(), 1)

  useEffect(() => {
    const { gl, scene, camera } = get()
    let frame = 0
    window.stageDriver = {
      scene,
      camera,
      canvas: gl.domElement,
      runTo(seconds: number): void {
        while (frame < Math.round(seconds * FRAMES_PER_SECOND)) get().advance(++frame / FRAMES_PER_SECOND)
      },
      draw: () => gl.render(scene, camera),
    }
    return () => {
      window.stageDriver = undefined
    }
  }, [get])

  return null
}
