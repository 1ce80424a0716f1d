import { BASE_OPTIONS, type BaseSettings } from '../cloth/options.js'
import type { OptionTable } from '../input/options.js'
import type { ClothOptions } from '../types.js'
import type { Feature } from './feature.js'
import { EDGE_LENGTH, proxyFeature } from './proxy/remesh.js'
import { REFINE } from './refine/options.js'
import { refineFeature } from './refine/refine.js'
import { SKIN, type SkinSettings } from './skin/options.js'
import { skinFeature } from './skin/skin.js'
import { SMOOTH, type SmoothingSettings, smoothFeature } from './smooth/smooth.js'

/** The options of a cloth, less its mesh, as the solver keeps them. */
export type CheckedCloth = BaseSettings & SmoothingSettings & { readonly skin: SkinSettings | null }

export const CLOTH_OPTIONS: OptionTable<Omit<ClothOptions, 'mesh'>, CheckedCloth> = {
  ...BASE_OPTIONS,
  edgeLength: EDGE_LENGTH,
  refine: REFINE,
  smooth: SMOOTH,
  skin: SKIN,
}

/** Each may build on those before it. */
export const CLOTH_FEATURES: readonly Feature<CheckedCloth>[] = [
  proxyFeature,
  refineFeature,
  smoothFeature,
  skinFeature,
]
