// Each option is checked before anything is changed, so that bad input leaves a network as it was.
import { checkBoolean, checkKeys, checkNumber, checkVector, MAX_COORDINATE } from '#core'
import type { LinkOptions, PointSettings, SpringSettings } from '../types.js'
import { HUGE, TINY } from './limits.js'

export const SPRING_KEYS: readonly string[] = ['stiffness', 'damping', 'enabled']

export function checkPoint(settings: PointSettings): void {
  checkKeys('the point’s options', settings, ['position', 'velocity', 'mass', 'fixed'])
  const { position, velocity, mass, fixed } = settings
  if (position !== undefined) checkVector('position', position)
  if (velocity !== undefined) checkVector('velocity', velocity, HUGE)
  if (mass !== undefined) checkMass(mass)
  if (fixed !== undefined) checkBoolean('fixed', fixed)
}

export function checkMass(mass: number): void {
  checkNumber('mass', mass, TINY, HUGE)
}

/** `keys` are all that the options may have. */
export function checkSpring(name: string, settings: SpringSettings, keys: readonly string[] = SPRING_KEYS): void {
  checkKeys(`the options of ${name}`, settings, keys)
  const { stiffness, damping, enabled } = settings
  if (stiffness !== undefined) checkNumber(`stiffness of ${name}`, stiffness, 0, HUGE)
  if (damping !== undefined) checkNumber(`damping of ${name}`, damping, 0, HUGE)
  if (enabled !== undefined) checkBoolean(`enabled of ${name}`, enabled)
}

export function checkLink(options: LinkOptions): void {
  checkSpring('the link', options, [...SPRING_KEYS, 'restLength', 'activeBelow'])
  const { restLength, activeBelow } = options
  if (restLength !== undefined) checkNumber('restLength', restLength, 0, MAX_COORDINATE)
  if (activeBelow !== undefined && activeBelow !== Infinity) checkNumber('activeBelow', activeBelow, 0, MAX_COORDINATE)
}
