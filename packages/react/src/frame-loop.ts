import type { RootState, RootStore } from '@react-three/fiber'
import { DraperyError } from '#core'
import type { BaseScene } from '#three'

/** Sorts after every `useFrame` of the default priority, whenever it mounted, and before any that renders. */
const AFTER_ANIMATION: number = Number.MIN_VALUE

/** Milliseconds: a frame at 60 Hz. Steps that take longer to catch up only make the next frame later still. */
const FRAME_BUDGET: number = 16

/** Frames that are taken by hand do not follow the clock, and a worker's steps hold up no frame. */
export function defaultBudget(frameloop: RootState['frameloop'], backend?: string): number {
  return frameloop === 'never' || backend === 'worker' ? Infinity : FRAME_BUDGET
}

/** The store of the Canvas itself. A portal's store holds a copy of its state, which is not kept up to date. */
export function canvasStoreOf(store: RootStore): RootStore {
  const { previousRoot } = store.getState()
  return previousRoot ? canvasStoreOf(previousRoot) : store
}

/** Updates a scene in each of fiber's frames, and asks for more until it is idle. Returns the way to stop. */
export function runInFrames(scene: BaseScene, store: RootStore, priority: number = AFTER_ANIMATION): () => void {
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    throw new DraperyError('invalid-value', `updatePriority is ${priority}; it must be a number.`)
  }
  let idle = true
  return subscribeWithoutRendering(canvasStoreOf(store), priority, ({ frameloop, invalidate }, delta) => {
    // On demand, the first frame after a rest reports all of that rest as its delta.
    const rested = idle && frameloop === 'demand'
    scene.update(rested ? scene.world.timeStep : Math.max(delta, 0))
    idle = scene.idle
    if (!idle) invalidate()
  })
}

/**
 * fiber's public API has no place between the animations and the render: callbacks of priority 0 run in the order in
 * which they mounted, and fiber stops rendering while it counts any of a higher priority. So this one is not counted.
 */
function subscribeWithoutRendering(
  canvas: RootStore,
  priority: number,
  callback: (state: RootState, delta: number) => void,
): () => void {
  const counted = priority > 0 ? 1 : 0
  const unsubscribe = canvas.getState().internal.subscribe({ current: callback }, priority, canvas)
  canvas.getState().internal.priority -= counted
  return () => {
    canvas.getState().internal.priority += counted
    unsubscribe()
  }
}
