// Checks of the options of hair.
import { COLLISION_GROUPS } from '../../body/groups.js'
import { DraperyError } from '../../errors.js'
import { checkBoolean, checkInteger, checkKeys, checkNumber, invalid, isList } from '../../input/checks.js'
import { MAX_LEVELS, MAX_SIZE, MIN_SIZE } from '../../input/limits.js'
import { checkFinite } from '../../input/mesh.js'
import { unknownName } from '../../input/names.js'
import type { Checked, Option, OptionTable } from '../../input/options.js'
import { OWN_WIND, type WindSettings } from '../../input/world-options.js'
import type { HairOptions, HairSettings } from './types.js'

/** Beyond this, 32-bit floats cannot solve a stiff strand. */
const MAX_POINTS: number = 128
const MODELS: readonly string[] = ['rods', 'wisps']

export type CheckedHair = Checked<HairSettings, { wind: WindSettings | null }>

export const HAIR_RANGES: Record<Exclude<keyof CheckedHair, 'wind' | 'collisionGroups'>, readonly [number, number]> = {
  bendingLength: [1e-4, 1000],
  hold: [0, 1],
  thickness: [0, 10],
  friction: [0, 1000],
  damping: [0, 1e6],
  drag: [0, 1000],
}

export const HAIR_OPTIONS: OptionTable<HairSettings, CheckedHair> = {
  bendingLength: numberOption('bendingLength', 0.06),
  hold: numberOption('hold', 1),
  thickness: numberOption('thickness', 0.003),
  friction: numberOption('friction', 0.2),
  damping: numberOption('damping', 2.5),
  drag: numberOption('drag', 1),
  wind: OWN_WIND,
  collisionGroups: COLLISION_GROUPS,
}

function numberOption(name: keyof typeof HAIR_RANGES, value: number): Option<number, number> {
  return { default: value, live: true, gpu: () => 'hair', read: (x) => checkNumber(name, x, ...HAIR_RANGES[name]) }
}

/** What is fixed when hair is added. Rods are a tree of one level, with no radius. */
export interface Layout {
  guideCount: number
  pointCount: number
  levels: number
  adaptive: boolean
  radius: number | 'auto'
  /** The nodes of the finest level. */
  capacity: number
}

/** `room` is the number of particles that the world has left. */
export function readLayout({ guides, model = 'rods', wisps = {} }: HairOptions, room: number): Layout {
  if (!MODELS.includes(model)) throw unknownName('model', model, MODELS)
  checkKeys('wisps', wisps, ['levels', 'adaptive', 'radius'])
  const { levels = 3, adaptive = true, radius } = wisps
  checkInteger('wisps.levels', levels, 1, MAX_LEVELS)
  checkBoolean('wisps.adaptive', adaptive)
  if (radius !== undefined && radius !== 0) checkNumber('wisps.radius, if not 0,', radius, MIN_SIZE, MAX_SIZE)

  checkKeys('guides', guides, ['positions', 'pointsPerGuide'])
  const { positions } = guides
  const pointCount = readPointCount(guides.pointsPerGuide)
  if (!isList(positions) || positions.length === 0 || positions.length % (3 * pointCount) !== 0) {
    const wanted = `x, y and z for each of the ${pointCount} points of at least one guide: a multiple of ${3 * pointCount}`
    throw invalid('guides.positions', positions, wanted, 'invalid-mesh')
  }
  const tree = model === 'wisps' ? { levels, adaptive, radius: radius ?? ('auto' as const) } : ROD_TREE
  const capacity = (positions.length / 3) * 4 ** (tree.levels - 1)
  if (capacity > room) {
    const cure = model === 'wisps' ? 'Use fewer guides, or fewer wisps.levels.' : 'Use fewer guides.'
    const message = `The hair has ${capacity} points at its finest level, and the world has room for ${room}. ${cure}`
    throw new DraperyError('limit-exceeded', message)
  }
  checkFinite('guides.positions', positions)
  return { ...tree, guideCount: positions.length / (3 * pointCount), pointCount, capacity }
}

const ROD_TREE: Pick<Layout, 'levels' | 'adaptive' | 'radius'> = { levels: 1, adaptive: true, radius: 0 }

function readPointCount(count: number): number {
  if (!(Number.isInteger(count) && count > MAX_POINTS))
    return checkInteger('guides.pointsPerGuide', count, 2, MAX_POINTS)
  const message = `guides.pointsPerGuide is ${count}, and the limit is ${MAX_POINTS}. Use fewer points.`
  throw new DraperyError('limit-exceeded', message)
}
