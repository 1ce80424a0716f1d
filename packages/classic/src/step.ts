import { steerHolds } from './bricks/hold.js'
import { bounceOffFacets } from './contacts/facets.js'
import { project } from './contacts/projection.js'
import { catchDivergence } from './divergence.js'
import { integrate } from './integrators/integrate.js'
import type { State } from './state.js'

/** `stepsLeft` counts this one too. Obstacles and held points spread their moves over them all. */
export function step(state: State, stepsLeft: number): void {
  if (state.divergence) return
  state.points.save()
  for (let i = 0; i < state.solids.length; i++) state.solids[i].sweep(stepsLeft)
  steerHolds(state, stepsLeft)
  integrate(state)
  project(state)
  bounceOffFacets(state)
  catchDivergence(state)
  if (!state.divergence) state.time += state.settings.timeStep
}
