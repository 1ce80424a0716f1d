// Penalty: a conditional spring-damper, which acts while a point is under the surface.
import { OUTSIDE } from '../forces/springs.js'
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import { Tangent } from './shapes.js'
import type { Solid } from './solid.js'

const tangent: Tangent = new Tangent()
const position: Vector = new Vector()
const velocity: Vector = new Vector()
const relative: Vector = new Vector()
const direction: Vector = new Vector()
const grip: Vector = new Vector()

export function findPenalties(state: State): void {
  const { points, solids } = state
  for (let k = 0; k < solids.length; k++) {
    const solid = solids[k]
    if (solid.settings.contact !== 'penalty') continue
    for (let i = 0; i < points.count; i++) {
      if (points.inverseMasses[i] > 0 && solid.contains(position.load(points.positions, i), tangent)) {
        addPenalty(state, i, solid)
      }
    }
  }
}

function addPenalty({ points, springs, settings }: State, i: number, solid: Solid): void {
  const s = springs.add(i, OUTSIDE)
  tangent.normal.scale(-1).store(springs.directions, s)
  solid.velocityAt(position, settings, relative)
  relative.subtract(velocity.load(points.velocities, i)).store(springs.velocities, s)
  springs.stretch[s] = tangent.height
  springs.stiffness[s] = solid.settings.stiffness
  springs.damping[s] = solid.settings.damping
  springs.friction[s] = solid.settings.friction
  springs.pushesOnly[s] = 1
}

/** Coulomb's law: the force that would stop the sliding in one step, up to the coefficient times the normal force. */
export function addPenaltyFriction({ points, springs, settings }: State): void {
  for (let s = 0; s < springs.count; s++) {
    if (springs.friction[s] === 0) continue
    const i = springs.a[s]
    // An integrator may be trying out a velocity, and what has to be stopped is the one that the step began with.
    grip.load(springs.velocities, s).add(velocity.load(points.velocities, i))
    grip.subtract(velocity.load(points.oldVelocities, i)).scale(points.masses[i] / settings.timeStep)
    grip.subtract(relative.load(points.forces, i))
    const needed = grip.flatten(direction.load(springs.directions, s)).length()
    const most = -springs.friction[s] * springs.tension[s]
    if (needed > most) grip.scale(most / needed)
    grip.addTo(points.forces, i)
  }
}
