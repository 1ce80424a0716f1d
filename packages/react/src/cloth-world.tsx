import { useStore } from '@react-three/fiber'
import { type ReactElement, type ReactNode, useLayoutEffect, useState } from 'react'
import type { Vec3, Wind } from '#core'
import { Stage } from '#three'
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
  /** The cloths, colliders and overlays of this world, among any other objects. */
  children?: ReactNode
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
  children,
  ...unknown
}: ClothWorldProps): ReactElement {
  const options = { gravity, wind, timeStep, substeps, maxStepsPerAdvance, sleep, paused, interpolate, ...unknown }
  const store = useStore()
  // It is never disposed of, since React may bring a tree back. Its members leave, and the empty world is collected.
  const [scene] = useState(() => new Stage(options))
  useLayoutEffect(() => {
    scene.set(options)
    store.getState().invalidate()
  })
  useLayoutEffect(() => runInFrames(scene, store, updatePriority), [scene, store, updatePriority])
  return <SceneContext value={scene}>{children}</SceneContext>
}
