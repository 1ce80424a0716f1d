import { type Backend, WORLD_OPTIONS, type WorldOptions } from '#core'
import { defaultsOf, type Settings } from './options.js'

export interface ClothSceneOptions extends WorldOptions {
  /** Stops time. Cloth is still drawn, and is carried along when its mesh is moved. @default false */
  paused?: boolean
  /** Draws cloth between steps, so that it moves smoothly at any frame rate. @default true */
  interpolate?: boolean
  /** `worker()` or `gpu()`. It is fixed when the scene is made. @default the main thread */
  backend?: Backend
}

export type SceneSettings = Settings<Omit<ClothSceneOptions, 'backend'>> & Pick<ClothSceneOptions, 'backend'>

export const SCENE_DEFAULTS: SceneSettings = /* @__PURE__ */ defaultsOf(WORLD_OPTIONS, [], {
  paused: false,
  interpolate: true,
  backend: undefined,
})
