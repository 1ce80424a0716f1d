import { ClothState } from '../../cloth/cloth-state.js'
import type { SurfaceRecord } from '../../generated/records.js'
import { checkCount } from '../../input/mesh.js'
import type { Island } from '../../scene/island.js'
import type { Feature } from '../feature.js'
import type { RefineSettings } from './options.js'
import { Refiner } from './refiner.js'

export const refineFeature: Feature<{ refine: RefineSettings }> = {
  plan(plan, { refine: { levels } }, _arena, room): void {
    plan.capacity = finestCount(plan.vertexMap.mesh.surface, levels)
    checkCount(`At refine.levels ${levels} the mesh would have`, plan.capacity, 'particles', room)
  },
  configure(cloth, { refine }, before): void {
    if (before && before.refine.everywhere !== refine.everywhere) cloth.disturb()
    if (!before && refine.levels > 0) cloth.attach(new Refiner(cloth, refine))
    const refiner = cloth.part(Refiner)
    if (!refiner) return
    refiner.settings = refine
    if (!before || (refine.everywhere && !before.refine.everywhere)) refiner.reset()
  },
}

/** The stage that changes each cloth's mesh to suit what it is about to meet. */
export function adaptResolution({ members, scene, size }: Island): void {
  for (let i = 0; i < size; i++) {
    const mover = members[i]
    const refiner = mover instanceof ClothState ? mover.part(Refiner) : undefined
    if (refiner?.plan(scene)) refiner.applyPlan()
  }
}

/** The particles of a surface after some levels. Each puts one on every edge, and cuts each triangle in four. */
function finestCount({ particleCount, edgeCount, triangleCount }: SurfaceRecord, levels: number): number {
  const parts = 2 ** levels
  return particleCount + edgeCount * (parts - 1) + (triangleCount * (parts - 1) * (parts - 2)) / 2
}
