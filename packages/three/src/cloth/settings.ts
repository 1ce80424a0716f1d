import { CLOTH_OPTIONS, type ClothOptions, type ClothSettings } from '#core'
import { defaultsOf, pickOptions, signature } from '../options.js'
import type { ClothMeshSettings } from './types.js'

/** The core's `pins` and `skin` are left out: pins and garments set those. */
export const CLOTH_DEFAULTS: Omit<ClothMeshSettings, 'onError'> = /* @__PURE__ */ defaultsOf(
  CLOTH_OPTIONS,
  ['pins', 'skin'],
  { edgeLength: null, refine: null, pin: null, settle: 0, onContact: null, onSleep: null, onWake: null },
)

/** The options that are the core's. Where `null` turns one off in this layer, the core gets its own default. */
export function coreOptionsOf(settings: ClothMeshSettings): Omit<ClothOptions, 'mesh'> {
  const { edgeLength, refine } = settings
  return {
    ...pickOptions(CLOTH_OPTIONS, settings),
    edgeLength: edgeLength ?? undefined,
    refine: refine ?? CLOTH_OPTIONS.refine.default,
  }
}

/** Those of them that a running cloth takes, and a text of the rest: when that differs, it takes a new cloth. */
export function splitLive(settings: ClothMeshSettings): { live: ClothSettings; fixed: string } {
  const live: Record<string, unknown> = {}
  const fixed: unknown[] = []
  for (const [name, value] of Object.entries(coreOptionsOf(settings))) {
    const { live: isLive, fixedPart } = CLOTH_OPTIONS[name as keyof typeof CLOTH_OPTIONS]
    if (isLive) live[name] = value
    else fixed.push(value)
    if (fixedPart) fixed.push(Object(value)[fixedPart] ?? 0)
  }
  return { live, fixed: signature(fixed) }
}
