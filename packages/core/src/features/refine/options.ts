import { checkBoolean, checkInteger, checkKeys, checkNumber, invalid } from '../../input/checks.js'
import { MAX_LEVELS } from '../../input/limits.js'
import type { Option } from '../../input/options.js'
import type { Refine } from '../../types.js'

export type RefineSettings = Readonly<Required<Refine>>

export const REFINE: Option<Refine, RefineSettings> = {
  default: { levels: 0 },
  live: true,
  fixedPart: 'levels',
  gpu: ({ levels }: RefineSettings) => levels > 0 && 'refine',
  read: readRefine,
}

/** What is left out has its default, not its last value: `refine` is one setting. */
function readRefine(refine: Refine): RefineSettings {
  checkKeys('refine', refine, ['levels', 'contact', 'curvature', 'everywhere'])
  const { levels, contact = true, curvature = (12 * Math.PI) / 180, everywhere = false } = refine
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
