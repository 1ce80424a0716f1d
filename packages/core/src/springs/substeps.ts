import type { WorldSettings } from '../input/world-options.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Fabric } from '../types.js'

/** Substeps a second, for even the coarsest cloth. */
const LEAST_RATE: number = 240
/** Lighter gravity gets no fewer substeps: wind and pins still pull. */
const EARTH_GRAVITY: number = 9.81
/** The most that accuracy may ask for: particles times substeps in a second, and substeps in a second. */
const MAX_WORK: number = 60 * 65536
const MAX_RATE: number = 60 * 64

/** The substeps that a cloth needs to hold its length and its stiffness, up to a cap on the work of a step. */
export function chooseSubsteps(world: WorldSettings, { size, cell, particleAreas }: RestShape, fabric: Fabric): number {
  if (world.substeps !== 'auto') return world.substeps
  // A wave on a thread that bears the cloth's weight runs at √(gL), and may cross one cell in a substep.
  const weightRate = Math.sqrt(Math.max(Math.hypot(...world.gravity), EARTH_GRAVITY) * size) / cell
  // Bending is too soft unless ωh ≤ 1, for the fastest ripple that the mesh can carry.
  const bendRate = Math.sqrt((16 * fabric.bend) / fabric.density) / cell ** 2
  const rate = Math.min(Math.max(weightRate, bendRate), MAX_WORK / particleAreas.length, MAX_RATE)
  return Math.max(1, Math.ceil(Math.max(rate, LEAST_RATE) * world.timeStep - 0.01))
}
