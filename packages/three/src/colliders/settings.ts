import { COLLIDER_OPTIONS } from '#core'
import { defaultsOf, pickOptions, type Settings } from '../options.js'
import type { ContactSettings } from './collider-part.js'
import type { Solid } from './solids.js'
import type { ClothColliderOptions } from './types.js'

type ColliderSettings = Settings<ClothColliderOptions>

/** What a `ClothCollider` shares with its driver. */
export interface ColliderRequest {
  settings: ColliderSettings
  /** Replaced when a value changes, and only then. */
  contact: ContactSettings
  /** What `shape` and `args` name, if anything. */
  solid: Solid | null
}

/** The core's `scale` is left out: it comes from the object. */
export const COLLIDER_DEFAULTS: Omit<ColliderSettings, 'onError'> = /* @__PURE__ */ defaultsOf(
  COLLIDER_OPTIONS,
  ['scale'],
  { of: null, shape: null, args: [] },
)

export function defaultRequest(): ColliderRequest {
  const settings = { ...COLLIDER_DEFAULTS, onError: null }
  return { settings, contact: contactOf(settings), solid: null }
}

/** The options that go to the core as they are. */
export function contactOf({ shape: _, ...settings }: ColliderSettings): ContactSettings {
  return pickOptions(COLLIDER_OPTIONS, settings)
}
