import { useLayoutEffect, useRef } from 'react'
import { fullWorld, type World } from '#core'
import { useClothScene } from './use-cloth-scene.js'

/** The core's world: that of the nearest `<ClothWorld>`, or else the Canvas's own. */
export function useClothWorld(): World {
  return fullWorld(useClothScene().world)
}

/** Calls `callback` before each step, of which a frame has none, one or several. What it moves is met in that step. */
export function useBeforeStep(callback: (world: World) => void): void {
  useStep('onBeforeStep', callback)
}

/** Calls `callback` after each step, of which a frame has none, one or several. */
export function useAfterStep(callback: (world: World) => void): void {
  useStep('onAfterStep', callback)
}

function useStep(when: 'onBeforeStep' | 'onAfterStep', callback: (world: World) => void): void {
  const scene = useClothScene()
  const latest = useRef(callback)
  useLayoutEffect(() => {
    latest.current = callback
  })
  useLayoutEffect(() => scene[when]((world) => latest.current(fullWorld(world))), [scene, when])
}
