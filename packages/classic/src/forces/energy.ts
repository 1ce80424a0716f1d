import type { State } from '../state.js'
import type { EnergyParts } from '../types.js'
import { Vector } from '../vector.js'
import { findSprings } from './find-springs.js'

const vector: Vector = new Vector()

/** ½ m v², ½ k (l − l₀)² and −m g·x. */
export function measureEnergy(state: State): EnergyParts {
  const { points, springs, gravity } = state
  const energy = { kinetic: 0, elastic: 0, gravitational: 0 }
  for (let i = 0; i < points.count; i++) {
    if (points.fixed[i]) continue
    energy.kinetic += (points.masses[i] * vector.load(points.velocities, i).dot(vector)) / 2
    energy.gravitational -= points.masses[i] * vector.load(points.positions, i).dot(gravity)
  }
  findSprings(state)
  for (let s = 0; s < springs.count; s++) energy.elastic += (springs.stiffness[s] * springs.stretch[s] ** 2) / 2
  return energy
}
