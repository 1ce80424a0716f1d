// A network rings in many modes, each like one spring: x″ = −ω² x − γ x′. The fastest sets the limit. Gershgorin's
// theorem bounds ω² and γ by what meets at any one point, so the estimate errs on the safe side.
import { findSprings } from '../forces/find-springs.js'
import { OUTSIDE } from '../forces/springs.js'
import type { State } from '../state.js'
import type { Integrator } from '../types.js'

/** How many others a point is taken to touch at once: it lies in the hollow of a square of them. */
const SELF_CONTACTS: number = 4

/** The springs and dampers that may pull on each point. */
class Loads {
  readonly stiffness: Float64Array
  readonly damping: Float64Array
  /** Seconds. The least damping for its stiffness that any spring has. */
  leastRatio: number = Infinity

  constructor(count: number) {
    this.stiffness = new Float64Array(count)
    this.damping = new Float64Array(count)
  }

  add(point: number, times: number, stiffness: number, damping: number): void {
    this.stiffness[point] += times * stiffness
    this.damping[point] += times * damping
    if (stiffness > 0) this.leastRatio = Math.min(this.leastRatio, damping / stiffness)
  }
}

export function stableTimeStep(state: State, integrator: Integrator): number {
  if (integrator === 'implicit-euler') return Infinity
  const { points, settings } = state
  const { stiffness, damping, leastRatio } = gatherLoads(state)
  let [omegaSquared, gamma, stiffest] = [0, 0, 0]
  for (let i = 0; i < points.count; i++) {
    if (points.fixed[i]) continue
    omegaSquared = Math.max(omegaSquared, stiffness[i] / points.masses[i])
    gamma = Math.max(gamma, (damping[i] + settings.drag) / points.masses[i])
    stiffest = Math.max(stiffest, stiffness[i])
  }
  // The root of h²ω² + 2hγ = 4. With no damping, it is 2 / ω.
  const symplectic = 4 / (gamma + Math.sqrt(gamma ** 2 + 4 * omegaSquared))
  if (integrator !== 'explicit-euler' || stiffest === 0) return symplectic
  // Damping has to take away what explicit Euler adds, so h < γ / ω² in every mode.
  return Math.min(symplectic, leastRatio + settings.drag / stiffest)
}

/** Conditional links and contacts count even while they are apart, since the step has to hold when they meet. */
function gatherLoads(state: State): Loads {
  const { points, links, solids, springs, settings } = state
  const loads = new Loads(points.count)
  for (let end = 0; end < links.ends.length; end++) {
    const [point, other, link] = [links.ends[end], links.ends[end ^ 1], end >> 1]
    if (!links.enabled[link] || points.fixed[point]) continue
    // A spring whose ends swing against each other stretches twice as far.
    loads.add(point, points.fixed[other] ? 1 : 2, links.stiffness[link], links.damping[link])
  }

  const penalties = solids.map((solid) => solid.settings).filter(({ contact }) => contact === 'penalty')
  const hardest = (key: 'stiffness' | 'damping'): number => Math.max(0, ...penalties.map((penalty) => penalty[key]))
  const [stiffness, damping, self] = [hardest('stiffness'), hardest('damping'), settings.selfCollision]
  for (let i = 0; i < points.count; i++) {
    loads.add(i, 1, stiffness, damping)
    if (self) loads.add(i, 2 * SELF_CONTACTS, self.stiffness, self.damping)
  }

  findSprings(state)
  for (let s = 0; s < springs.count; s++) {
    const isWind = springs.b[s] === OUTSIDE && !springs.pushesOnly[s]
    if (isWind) loads.add(springs.a[s], 1, 0, springs.damping[s])
  }
  return loads
}
