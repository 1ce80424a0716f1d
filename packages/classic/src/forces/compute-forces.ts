import { addPenaltyFriction } from '../contacts/penalty.js'
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import { findSprings } from './find-springs.js'
import { OUTSIDE } from './springs.js'

const force: Vector = new Vector()
const velocity: Vector = new Vector()
const direction: Vector = new Vector()

/** Sums the forces on every point, at the present positions and velocities. */
export function computeForces(state: State): void {
  findSprings(state)
  startWithWeightAndDrag(state)
  addTensions(state)
  addPenaltyFriction(state)
}

/** f = m g − μ v */
function startWithWeightAndDrag({ points, gravity, settings }: State): void {
  const { forces, masses, velocities } = points
  for (let i = 0; i < points.count; i++) {
    gravity.store(forces, i)
    for (let k = 3 * i; k < 3 * i + 3; k++) forces[k] = masses[i] * forces[k] - settings.drag * velocities[k]
  }
}

/** Hooke's law and a damper: T = k (l − l₀) + c dl/dt. It pulls the two ends equally, and in opposite ways. */
function addTensions({ points, springs }: State): void {
  for (let s = 0; s < springs.count; s++) {
    direction.load(springs.directions, s)
    const stretchRate = velocity.load(springs.velocities, s).dot(direction)
    const tension = springs.stiffness[s] * springs.stretch[s] + springs.damping[s] * stretchRate
    springs.tension[s] = springs.pushesOnly[s] ? Math.min(tension, 0) : tension
    force.copy(direction).scale(springs.tension[s])
    force.addTo(points.forces, springs.a[s])
    if (springs.b[s] !== OUTSIDE) force.subtractFrom(points.forces, springs.b[s])
  }
}
