// What a network accepts. They keep every product of two values far from overflow.
import { DraperyError, MAX_PARTICLES } from '#core'

/** Of a mass in kg, a time step in seconds, and whatever else must be positive. */
export const TINY: number = 1e-12
/** Of a mass, a stiffness, a speed, and whatever else must be finite. */
export const HUGE: number = 1e12
/** Of one mesh obstacle. */
export const MAX_FACETS: number = 200_000

/** A sheet has six links and two faces to a point. */
const MOST = { points: MAX_PARTICLES, links: 6 * MAX_PARTICLES, faces: 2 * MAX_PARTICLES } as const

export function checkTotal(what: keyof typeof MOST, total: number): void {
  if (total <= MOST[what]) return
  const message = `The network would have ${total} ${what}, and the limit is ${MOST[what]}. Use fewer.`
  throw new DraperyError('limit-exceeded', message)
}
