import type { StepObserver, Vec3, Wind, WorldOptions } from '../types.js'
import { checkBoolean, checkInteger, checkKeys, checkNumber, invalid, isList, readVector } from './checks.js'
import { MAX_SUBSTEPS } from './limits.js'

/** m/s². */
const MAX_GRAVITY: number = 1e4
/** m/s. */
const MAX_WIND: number = 1e3

export interface WindSettings {
  velocity: Vec3
  gusts: number
}

export type WorldSettings = Readonly<Required<Omit<WorldOptions, 'wind'>> & { wind: WindSettings }>

export const DEFAULT_WORLD: WorldSettings = {
  gravity: [0, -9.81, 0],
  wind: { velocity: [0, 0, 0], gusts: 0 },
  timeStep: 1 / 60,
  substeps: 'auto',
  maxStepsPerAdvance: 4,
  sleep: true,
}

/** `settings`, changed by the options that are given. */
export function readWorldOptions(options: WorldOptions, settings: WorldSettings): WorldSettings {
  checkKeys('the world options', options, Object.keys(DEFAULT_WORLD))
  const {
    gravity = settings.gravity,
    wind = settings.wind,
    timeStep = settings.timeStep,
    substeps = settings.substeps,
    maxStepsPerAdvance = settings.maxStepsPerAdvance,
    sleep = settings.sleep,
  } = options
  return {
    gravity: readVector('gravity', gravity, MAX_GRAVITY),
    wind: readWind(wind),
    timeStep: checkNumber('timeStep', timeStep, 1e-5, 1),
    substeps: substeps === 'auto' ? substeps : checkInteger("substeps, if not 'auto',", substeps, 1, MAX_SUBSTEPS),
    maxStepsPerAdvance: checkInteger('maxStepsPerAdvance', maxStepsPerAdvance, 1, 1e6),
    sleep: checkBoolean('sleep', sleep),
  }
}

export function checkObserver(observer: StepObserver): void {
  const { beforeStep, afterStep } = observer ?? {}
  const callable =
    (beforeStep === undefined || typeof beforeStep === 'function') &&
    (afterStep === undefined || typeof afterStep === 'function')
  if (!callable || !(beforeStep || afterStep))
    throw invalid('observer', observer, 'an object with a beforeStep or an afterStep function')
}

export function readWind(wind: Wind): WindSettings {
  if (isList(wind)) return { velocity: readVector('wind', wind, MAX_WIND), gusts: 0 }
  checkKeys('wind', wind, ['velocity', 'gusts'])
  const { velocity, gusts = 0 } = wind
  return { velocity: readVector('wind.velocity', velocity, MAX_WIND), gusts: checkNumber('wind.gusts', gusts, 0, 1) }
}

/** Whether two settings, which are plain data, hold the same values. */
export function sameValues(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b
  if (isList(a) && isList(b)) return a.length === b.length && (a as number[]).every((value, i) => value === b[i])
  const [first, second] = [a, b] as Record<string, unknown>[]
  const keys = Object.keys(first)
  return keys.length === Object.keys(second).length && keys.every((key) => sameValues(first[key], second[key]))
}
