import { MAX_COORDINATE } from '#core'
import { HUGE } from './input/limits.js'
import { stableTimeStep } from './integrators/stable-step.js'
import type { State } from './state.js'
import { Vector } from './vector.js'

const NONE: number = -1

const span: Vector = new Vector()

/** If the step blew up, takes it back and says why. */
export function catchDivergence(state: State): void {
  const lost = findRunaway(state)
  const point = lost === NONE ? findOverstretched(state) : lost
  if (point === NONE) return
  state.points.restore()
  const { time, settings } = state
  const what = lost === NONE ? `stretched a link past ${settings.maxStretch} times its length` : 'flew out of bounds'
  state.divergence = { time, point, message: `After ${rounded(time)} s, point ${point} ${what}. ${explain(state)}` }
}

function findRunaway({ points: { positions, velocities } }: State): number {
  for (let k = 0; k < positions.length; k++) {
    // NaN fails every comparison.
    const inBounds = Math.abs(positions[k]) <= MAX_COORDINATE && Math.abs(velocities[k]) <= HUGE
    if (!inBounds) return Math.floor(k / 3)
  }
  return NONE
}

function findOverstretched({ points, links, settings: { maxStretch } }: State): number {
  if (maxStretch === Infinity) return NONE
  for (let l = 0; l < links.count; l++) {
    const isSpring = links.enabled[l] && links.stiffness[l] > 0 && links.restLengths[l] > 0
    if (!isSpring) continue
    const a = links.ends[2 * l]
    const b = links.ends[2 * l + 1]
    const length = span.between(points.positions, a, b).length()
    if (length > maxStretch * links.restLengths[l] && length < links.activeBelow[l]) return points.fixed[a] ? b : a
  }
  return NONE
}

function explain(state: State): string {
  const { integrator, timeStep } = state.settings
  const safe = stableTimeStep(state, integrator)
  const [step, limit] = [timeStep, safe].map((seconds) => `${rounded(1000 * seconds)} ms`)
  if (timeStep <= safe) {
    return 'The time step is short enough, so the load is too great. Stiffen the links, or pull on them less.'
  }
  if (integrator === 'explicit-euler') {
    const reach = safe > 0 ? `damping only makes up for that with steps of up to ${limit}` : 'nothing damps it'
    return `Explicit Euler adds energy to a spring at every step, and ${reach}. Add drag, or choose another integrator.`
  }
  const cause = `A step of ${step} overshoots, further each time; steps of up to ${limit} are safe.`
  return `${cause} Shorten the step, soften the springs and dampers, add mass, or choose implicit Euler.`
}

function rounded(value: number): number {
  return Number(value.toPrecision(3))
}
