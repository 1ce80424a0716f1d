import type { Refine } from '../types.js'
import { checkBoolean, checkInteger, checkKeys, checkNumber, invalid } from './checks.js'
import { MAX_LEVELS } from './limits.js'

export type RefineSettings = Readonly<Required<Refine>>

export const NO_REFINEMENT: RefineSettings = {
  levels: 0,
  contact: true,
  curvature: (12 * Math.PI) / 180,
  everywhere: false,
}

/** What is left out has its default, not its last value: `refine` is one setting. */
export function readRefine(refine: Refine): RefineSettings {
  checkKeys('refine', refine, Object.keys(NO_REFINEMENT))
  const { levels, contact = true, curvature = NO_REFINEMENT.curvature, everywhere = false } = refine
  return {
    levels: readLevels('refine.levels', levels),
    contact: checkBoolean('refine.contact', contact),
    curvature:
      curvature === false ? false : checkNumber('refine.curvature, in radians if not false,', curvature, 0, Math.PI),
    everywhere: checkBoolean('refine.everywhere', everywhere),
  }
}

export function readLevels(name: string, levels: number): number {
  if (Number.isInteger(levels) && levels > MAX_LEVELS)
    throw invalid(name, levels, `at most ${MAX_LEVELS}`, 'limit-exceeded')
  return checkInteger(name, levels, 0, MAX_LEVELS)
}
