import type { Option } from '../../input/options.js'
import { checkDrawnSize } from '../../mesh/subdivision.js'
import type { Feature } from '../feature.js'
import { type RefineSettings, readLevels } from '../refine/options.js'
import { Refiner } from '../refine/refiner.js'

export interface SmoothingSettings {
  readonly smooth: number
  readonly refine: RefineSettings
  readonly edgeLength: number | undefined
}

export const SMOOTH: Option<number, number> = {
  default: 0,
  live: true,
  gpu: (levels: number) => levels > 0 && 'smooth',
  read: (levels) => readLevels('smooth', levels),
}

/** Builds the mesh that is drawn: fine enough for every level of refinement, and then smoothed. */
export const smoothFeature: Feature<SmoothingSettings> = {
  check({ input }, { edgeLength, refine, smooth }): void {
    checkDrawnSize(input.faceCount, edgeLength ? 0 : refine.levels, smooth)
  },
  configure(cloth, { refine, smooth }, before): void {
    if (smooth === before?.smooth) return
    const refinement = cloth.part(Refiner)?.record.at ?? 0
    cloth.drawing.show(cloth.vertexMap.subdivide(cloth.arena, refinement, refine.levels, smooth))
  },
}
