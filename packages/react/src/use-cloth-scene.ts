import { type RootStore, useStore } from '@react-three/fiber'
import { type Context, createContext, useContext, useLayoutEffect } from 'react'
import { BaseWorld, MainEngine } from '#core'
import { BaseScene } from '#three'
import { canvasStoreOf, defaultBudget, runInFrames } from './frame-loop.js'

export const SceneContext: Context<BaseScene | null> = /* @__PURE__ */ createContext<BaseScene | null>(null)

/** A Canvas's own scene. It runs while some component uses it. */
class DefaultScene {
  readonly scene: BaseScene = new BaseScene(new BaseWorld(new MainEngine()), {})
  readonly #store: RootStore
  #users: number = 0
  #stop?: () => void

  constructor(store: RootStore) {
    this.#store = store
    this.scene.set({ budget: defaultBudget(store.getState().frameloop) })
    store.subscribe(({ frameloop }, before) => {
      if (frameloop !== before.frameloop) this.scene.set({ budget: defaultBudget(frameloop) })
    })
  }

  retain(): () => void {
    if (this.#users++ === 0) this.#stop = runInFrames(this.scene, this.#store)
    return () => {
      if (--this.#users === 0) this.#stop?.()
    }
  }
}

const defaults: WeakMap<RootStore, DefaultScene> = /* @__PURE__ */ new WeakMap()

function defaultSceneOf(store: RootStore): DefaultScene {
  const found = defaults.get(store) ?? new DefaultScene(store)
  defaults.set(store, found)
  return found
}

/** The scene of the nearest `<ClothWorld>`, or else the Canvas's own. */
export function useClothScene(): BaseScene {
  // A portal has a store of its own, but shares its Canvas's world.
  const store = canvasStoreOf(useStore())
  const owner = useContext(SceneContext) ?? defaultSceneOf(store)
  useLayoutEffect(() => (owner instanceof DefaultScene ? owner.retain() : undefined), [owner])
  return owner instanceof DefaultScene ? owner.scene : owner
}
