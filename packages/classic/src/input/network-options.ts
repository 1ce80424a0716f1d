import { checkInteger, checkKeys, checkNumber, MAX_SIZE, MIN_SIZE, readVector, unknownName, type Vec3 } from '#core'
import { integrators } from '../names.js'
import type { NetworkOptions, SelfCollision } from '../types.js'
import { HUGE, TINY } from './limits.js'

export interface Settings extends Readonly<Required<NetworkOptions>> {
  readonly gravity: Vec3
  readonly wind: Vec3 | false
  readonly selfCollision: Required<SelfCollision> | false
}

export const DEFAULT_SETTINGS: Settings = {
  integrator: 'leapfrog',
  timeStep: 0.001,
  gravity: [0, -9.81, 0],
  drag: 0,
  wind: false,
  windStrength: 2,
  selfCollision: false,
  maxStretch: Infinity,
  maxStepsPerAdvance: 100,
}

/** `before`, changed by the options that are not `undefined`. Their keys are checked, and their values are not. */
export function merged<T extends object>(name: string, options: Partial<T>, before: T): T {
  checkKeys(name, options, Object.keys(before))
  const result = { ...before }
  for (const key in before) if (options[key] !== undefined) result[key] = options[key]
  return result
}

export function checkName<T extends string>(what: string, name: T, known: readonly T[]): T {
  if (known.includes(name)) return name
  throw unknownName(what, name, known)
}

export function readSettings(options: NetworkOptions, before: Settings): Settings {
  const given = merged<Required<NetworkOptions>>('the network’s options', options, before)
  return {
    integrator: checkName('integrator', given.integrator, integrators),
    timeStep: checkNumber('timeStep', given.timeStep, TINY, HUGE),
    gravity: readVector('gravity', given.gravity, HUGE),
    drag: checkNumber('drag', given.drag, 0, HUGE),
    wind: given.wind === false ? false : readVector('wind', given.wind, HUGE),
    windStrength: checkNumber('windStrength', given.windStrength, 0, HUGE),
    selfCollision: given.selfCollision === false ? false : readSelfCollision(given.selfCollision),
    maxStretch: checkNumber('maxStretch', given.maxStretch, 1, Infinity),
    maxStepsPerAdvance: checkInteger('maxStepsPerAdvance', given.maxStepsPerAdvance, 1, 1e9),
  }
}

function readSelfCollision(options: SelfCollision): Required<SelfCollision> {
  checkKeys('selfCollision', options, ['distance', 'stiffness', 'damping', 'neighbours'])
  const { distance, stiffness = 100, damping = 0, neighbours = 2 } = options
  return {
    distance: checkNumber('selfCollision.distance', distance, MIN_SIZE, MAX_SIZE),
    stiffness: checkNumber('selfCollision.stiffness', stiffness, 0, HUGE),
    damping: checkNumber('selfCollision.damping', damping, 0, HUGE),
    neighbours: checkInteger('selfCollision.neighbours', neighbours, 0, 1e6),
  }
}
