import { useStore } from '@react-three/fiber'
import { type ReactElement, type ReactNode, useEffect, useLayoutEffect, useState } from 'react'
import type { Backend, Vec3, Wind } from '#core'
import { ClothScene } from '#three'
import { runInFrames } from './frame-loop.js'
import { SceneContext } from './use-cloth-scene.js'

export interface ClothWorldProps {
  /** m/s². @default [0, -9.81, 0] */
  gravity?: Vec3
  /** The air's velocity in m/s, or `{ velocity, gusts }`, for every cloth with no wind of its own. @default [0, 0, 0] */
  wind?: Wind
  /** Seconds that one step simulates. @default 1 / 60 */
  timeStep?: number
  /** Solver passes in a step. `'auto'` chooses for each cloth, from its mesh and fabric. @default 'auto' */
  substeps?: number | 'auto'
  /** The most steps that one frame takes; time beyond them is dropped. @default 4 */
  maxStepsPerAdvance?: number
  /** Whether cloth at rest stops being simulated until something disturbs it. @default true */
  sleep?: boolean
  /** Stops time. @default false */
  paused?: boolean
  /** Draws cloth between steps, so that it moves smoothly at any frame rate. @default true */
  interpolate?: boolean
  /**
   * The step's place among `useFrame` priorities. It never takes over rendering.
   * @default after every callback of priority 0, and before any of a higher one
   */
  updatePriority?: number
  /** `worker()` from `drapery/worker`, or `gpu()` from `drapery/gpu`. Another kind starts the cloths again. @default the main thread */
  backend?: Backend
  /** The cloths, colliders and overlays of this world, among any other objects. */
  children?: ReactNode
}

interface Running {
  /** Back ends are told apart by name, so that `backend={worker()}` may be written inline. */
  name?: string
  scene: ClothScene
}

/** A world of its own for the cloths and colliders inside. Without one, each Canvas has a default world. */
export function ClothWorld({
  gravity = [0, -9.81, 0],
  wind = [0, 0, 0],
  timeStep = 1 / 60,
  substeps = 'auto',
  maxStepsPerAdvance = 4,
  sleep = true,
  paused = false,
  interpolate = true,
  updatePriority,
  backend,
  children,
  ...unknown
}: ClothWorldProps): ReactElement {
  const options = { gravity, wind, timeStep, substeps, maxStepsPerAdvance, sleep, paused, interpolate, ...unknown }
  const store = useStore()
  // It is never disposed of, since React may bring a tree back. Its objects leave, and the empty world is collected.
  const start = (): Running => ({
    name: backend?.name,
    scene: new ClothScene({ ...options, backend }, store.getState().gl),
  })
  const [{ name, scene }, setRunning] = useState(start)
  if (name !== backend?.name) setRunning(start())
  useEffect(() => scene.mount(), [scene])
  useLayoutEffect(() => {
    scene.set(options)
    store.getState().invalidate()
  })
  useLayoutEffect(() => runInFrames(scene, store, updatePriority), [scene, store, updatePriority])
  return <SceneContext value={scene}>{children}</SceneContext>
}
