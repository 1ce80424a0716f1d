import { useStore } from '@react-three/fiber'
import { type ReactElement, type ReactNode, useInsertionEffect, useLayoutEffect, useState } from 'react'
import { type Backend, BaseWorld, ENGINE, startEngine } from '#core'
import { BaseScene, type ClothSceneOptions, SCENE_DEFAULTS } from '#three'
import { withDefaults } from './check-props.js'
import { canvasStoreOf, defaultBudget, runInFrames } from './frame-loop.js'
import { SceneContext } from './use-cloth-scene.js'

export interface ClothWorldProps extends ClothSceneOptions {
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
  scene: BaseScene
}

/** A world of its own for the cloths and colliders inside. Without one, each Canvas has a default world. */
export function ClothWorld({ updatePriority, backend, children, ...props }: ClothWorldProps): ReactElement {
  const useCanvas = canvasStoreOf(useStore())
  const budget = useCanvas(({ frameloop }) => defaultBudget(frameloop, backend?.name))
  const options = withDefaults({ ...SCENE_DEFAULTS, budget }, props)
  const store = useStore()
  // It is never disposed of, since React may bring a tree back. Its objects leave, and the empty world is collected.
  const start = (): Running => ({
    name: backend?.name,
    scene: new BaseScene(new BaseWorld(startEngine(backend, store.getState().gl)), { ...options, backend }),
  })
  const [{ name, scene }, setRunning] = useState(start)
  if (name !== backend?.name) setRunning(start())
  // Of all effects, only this kind lasts while `<Activity>` hides the tree.
  useInsertionEffect(() => scene.world[ENGINE].mount?.(), [scene])
  useLayoutEffect(() => {
    scene.set(options)
    store.getState().invalidate()
  })
  useLayoutEffect(() => runInFrames(scene, store, updatePriority), [scene, store, updatePriority])
  return <SceneContext value={scene}>{children}</SceneContext>
}
