import type { WorldOptions } from '#core'

export interface ClothSceneOptions extends WorldOptions {
  /** Stops time. Cloth is still drawn, and is carried along when its mesh is moved. @default false */
  paused?: boolean
  /** Draws cloth between steps, so that it moves smoothly at any frame rate. @default true */
  interpolate?: boolean
}

export type SceneSettings = WorldOptions & { paused: boolean; interpolate: boolean }

/** The world's options are only named here: their defaults are the core's. */
export const SCENE_DEFAULTS: SceneSettings & Record<keyof WorldOptions, undefined> = {
  gravity: undefined,
  wind: undefined,
  timeStep: undefined,
  substeps: undefined,
  maxStepsPerAdvance: undefined,
  sleep: undefined,
  paused: false,
  interpolate: true,
}
