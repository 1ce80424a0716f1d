import { asArray } from '../math/vector-like.js'
import type { StepObserver, Vec3, Vec3Like, WindLike, WorldOptions } from '../types.js'
import { checkBoolean, checkInteger, checkKeys, checkNumber, invalid, isList, readVector } from './checks.js'
import { MAX_SUBSTEPS } from './limits.js'
import type { Checked, Option, OptionTable } from './options.js'

/** m/s². */
const MAX_GRAVITY: number = 1e4
/** m/s. */
const MAX_WIND: number = 1e3

export interface WindSettings {
  velocity: Vec3
  gusts: number
}

export type WorldSettings = Checked<WorldOptions, { gravity: Vec3; wind: WindSettings }>

export const WORLD_OPTIONS: OptionTable<WorldOptions, WorldSettings> = {
  gravity: { default: [0, -9.81, 0], live: true, gpu: true, read: (g) => readVector('gravity', g, MAX_GRAVITY) },
  wind: { default: [0, 0, 0], live: true, gpu: true, read: readWind },
  timeStep: { default: 1 / 60, live: true, gpu: true, read: (seconds) => checkNumber('timeStep', seconds, 1e-5, 1) },
  substeps: { default: 'auto', live: true, gpu: true, read: readSubsteps },
  maxStepsPerAdvance: { default: 4, live: true, gpu: true, read: (n) => checkInteger('maxStepsPerAdvance', n, 1, 1e6) },
  budget: { default: Infinity, live: true, gpu: true, read: (ms) => checkNumber('budget', ms, 0, Infinity) },
  sleep: { default: true, live: true, gpu: true, read: (on) => checkBoolean('sleep', on) },
  profile: { default: false, live: true, gpu: true, read: (on) => checkBoolean('profile', on) },
}

/** The `wind` of a cloth or of hair, which replaces the world's. */
export const OWN_WIND: Option<WindLike | null, WindSettings | null> = {
  default: null,
  live: true,
  gpu: true,
  read: (wind) => (wind === null ? null : readWind(wind)),
}

function readSubsteps(count: number | 'auto'): number | 'auto' {
  return count === 'auto' ? count : checkInteger("substeps, if not 'auto',", count, 1, MAX_SUBSTEPS)
}

export function checkObserver(observer: StepObserver): void {
  const { beforeStep, afterStep } = observer ?? {}
  const callable =
    (beforeStep === undefined || typeof beforeStep === 'function') &&
    (afterStep === undefined || typeof afterStep === 'function')
  if (!callable || !(beforeStep || afterStep))
    throw invalid('observer', observer, 'an object with a beforeStep or an afterStep function')
}

function readWind(wind: WindLike): WindSettings {
  if (isList(asArray(wind))) return { velocity: readVector('wind', wind, MAX_WIND), gusts: 0 }
  checkKeys('wind', wind, ['velocity', 'gusts'])
  const { velocity, gusts = 0 } = wind as Exclude<WindLike, Vec3Like>
  return { velocity: readVector('wind.velocity', velocity, MAX_WIND), gusts: checkNumber('wind.gusts', gusts, 0, 1) }
}
