// How many substeps a body needs at rest, and can afford.
import type { WorldSettings } from '../input/world-options.js'
import type { Fabric } from '../types.js'

/** Substeps a second, for even the coarsest cloth. */
const MIN_RATE: number = 240
/** Lighter gravity gets no fewer substeps: wind and pins still pull. */
export const EARTH_GRAVITY: number = 9.81
/** The most that accuracy may ask for: particles times substeps in a second, and substeps in a second. */
const MAX_WORK: number = 60 * 65536
const MAX_RATE: number = 60 * 64

/** Sweeps alternate. An odd count repeats one in every step, and that jolt can keep a hanging cloth bouncing. */
export function roundUpToEven(substeps: number): number {
  return substeps + (substeps % 2)
}

export function fewestSubsteps({ timeStep }: WorldSettings): number {
  return substepsAt(MIN_RATE, timeStep)
}

/** The most that accuracy may ask for, for so many particles. */
export function affordableSubsteps({ timeStep }: WorldSettings, particles: number): number {
  return roundUpToEven(substepsAt(Math.min(MAX_WORK / particles, MAX_RATE), timeStep))
}

function substepsAt(rate: number, timeStep: number): number {
  return Math.max(1, Math.ceil(rate * timeStep - 0.01))
}

/** The substeps that a cloth needs to hold its length and its stiffness, up to a cap on the work of a step. */
export function substepsAtRest(
  world: WorldSettings,
  { capacity, cell }: { capacity: number; cell: number },
  size: number,
  fabric: Fabric,
): number {
  // A wave on a thread that bears the cloth's weight runs at √(gL), and may cross one cell in a substep.
  const weightRate = Math.sqrt(Math.max(Math.hypot(...world.gravity), EARTH_GRAVITY) * size) / cell
  // Bending is too soft unless ωh ≤ 1, for the fastest ripple that the mesh can carry.
  const bendRate = Math.sqrt((16 * fabric.bend) / fabric.density) / cell ** 2
  const rate = Math.min(Math.max(weightRate, bendRate), MAX_WORK / capacity, MAX_RATE)
  return substepsAt(Math.max(rate, MIN_RATE), world.timeStep)
}
