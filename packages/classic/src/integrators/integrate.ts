// Five ways to go from the positions x and velocities v of now to those of h seconds later.
import { computeForces } from '../forces/compute-forces.js'
import type { State } from '../state.js'
import type { Integrator } from '../types.js'

/** A share of the time step, counted in halves: a whole number is never boxed when it is passed. */
type Share = typeof HALF | typeof WHOLE
const HALF = 1
const WHOLE = 2

/** Rounds of Newton's method in a step of implicit Euler. One or two are the rule, unless the step is very long. */
const MAX_TRIALS: number = 20

/** x += h v */
function drift({ points, settings }: State, share: Share): void {
  const { positions, velocities } = points
  const h = (settings.timeStep * share) / WHOLE
  for (let k = 0; k < positions.length; k++) positions[k] += h * velocities[k]
}

/** v += h f / m */
function kick({ points, settings }: State, share: Share): void {
  const { velocities, forces, inverseMasses } = points
  const h = (settings.timeStep * share) / WHOLE
  for (let i = 0; i < points.count; i++) {
    for (let k = 3 * i; k < 3 * i + 3; k++) velocities[k] += h * forces[k] * inverseMasses[i]
  }
}

/** Moves with the old velocity. First order, and a spring gains energy at every step. */
function explicitEuler(state: State): void {
  computeForces(state)
  drift(state, WHOLE)
  kick(state, WHOLE)
}

/** The same lines in another order: it moves with the new velocity. First order, and energy holds. */
function symplecticEuler(state: State): void {
  computeForces(state)
  kick(state, WHOLE)
  drift(state, WHOLE)
}

/** Positions and velocities leap over each other, so forces are those of the middle of the step. Second order. */
function leapfrog(state: State): void {
  drift(state, HALF)
  computeForces(state)
  kick(state, WHOLE)
  drift(state, HALF)
}

/** The velocity form of x′ = 2x − x₋ + h² f / m. It takes the mean of the forces at both ends. Second order. */
function verlet(state: State): void {
  computeForces(state)
  kick(state, HALF)
  drift(state, WHOLE)
  computeForces(state)
  kick(state, HALF)
}

/** Uses the forces of the end of the step, which it finds by trial. First order, and a spring loses energy. */
function implicitEuler(state: State): void {
  const { points, system } = state
  drift(state, WHOLE)
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    computeForces(state)
    if (!system.improveVelocities(state, trial === 0)) return
    points.positions.set(points.oldPositions)
    drift(state, WHOLE)
  }
}

const METHODS: Record<Integrator, (state: State) => void> = {
  'explicit-euler': explicitEuler,
  'symplectic-euler': symplecticEuler,
  leapfrog,
  verlet,
  'implicit-euler': implicitEuler,
}

export function integrate(state: State): void {
  METHODS[state.settings.integrator](state)
}
