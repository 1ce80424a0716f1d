// Changes of the surface that a cloth simulates.
import type { Refiner } from '../refine/refiner.js'
import type { ClothState } from './cloth-state.js'

/** Takes the surface that its refiner has planned. All that was built on the last one goes with it. */
export function resurface(cloth: ClothState, refiner: Refiner): void {
  const { body } = cloth
  const arena = cloth.arena.branch()
  const surface = refiner.regroup(arena)
  body.adopt(surface, arena)
  cloth.skin?.fit()
  cloth.shell = undefined
  cloth.springs.clear()
  cloth.stale.springs = true
}

/** Starts again from the coarsest surface, or from the finest if the settings say so. */
export function restartSurface(cloth: ClothState): void {
  if (!cloth.refiner) return
  cloth.refiner.restart(cloth.settings.refine.everywhere)
  resurface(cloth, cloth.refiner)
}
