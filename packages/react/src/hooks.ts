import { useLayoutEffect, useRef } from 'react'
import { type World, worldOf } from '#core'
import { ENGINE, LISTEN } from '#three'
import { useClothScene } from './use-cloth-scene.js'

/** The core's world: that of the nearest `<ClothWorld>`, or else the Canvas's own. */
export function useClothWorld(): World {
  return worldOf(useClothScene()[ENGINE])
}

/** Calls `callback` before each step, of which a frame has none, one or several. What it moves is met in that step. */
export function useBeforeStep(callback: (world: World) => void): void {
  useStep('before', callback)
}

/** Calls `callback` after each step, of which a frame has none, one or several. */
export function useAfterStep(callback: (world: World) => void): void {
  useStep('after', callback)
}

function useStep(when: 'before' | 'after', callback: (world: World) => void): void {
  const scene = useClothScene()
  const latest = useRef(callback)
  useLayoutEffect(() => {
    latest.current = callback
  })
  useLayoutEffect(() => scene[LISTEN](when, () => latest.current(worldOf(scene[ENGINE]))), [scene, when])
}
