import type { Backend, WorldOptions } from '#core'

export interface ClothSceneOptions extends WorldOptions {
  /** Stops time. Cloth is still drawn, and is carried along when its mesh is moved. @default false */
  paused?: boolean
  /** Draws cloth between steps, so that it moves smoothly at any frame rate. @default true */
  interpolate?: boolean
  /** `worker()` or `gpu()`. It is fixed when the scene is made. @default the main thread */
  backend?: Backend
}

export type SceneSettings = WorldOptions & { paused: boolean; interpolate: boolean; backend?: Backend }

/** The world's options are only named here: their defaults are the core's. */
export const SCENE_DEFAULTS: SceneSettings & Record<keyof WorldOptions, undefined> = {
  gravity: undefined,
  wind: undefined,
  timeStep: undefined,
  substeps: undefined,
  maxStepsPerAdvance: undefined,
  sleep: undefined,
  profile: undefined,
  backend: undefined,
  paused: false,
  interpolate: true,
}
