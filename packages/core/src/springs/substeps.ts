import type { BodyRecord } from '../generated/records.js'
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

/** Mean tensions, as `Body.tension` has them. Over the first, threads begin to give; the second leaves some room. */
const HIGH_TENSION: number = 0.18
const SAFE_TENSION: number = 0.14
/** The most by which tension multiplies the substeps. */
const MAX_BOOST: number = 4
/** Steps for which fewer substeps would have done, before they are taken. */
const EASY_STEPS: number = 5

/** A cloth's substeps: enough for its own weight, and more for as long as a blow or a load strains its threads. */
export class Pace {
  substeps: number = 0
  private least: number = 0
  private most: number = 0
  private easySteps: number = 0

  tune(world: WorldSettings, rest: RestShape, fabric: Fabric): void {
    this.least = world.substeps === 'auto' ? substepsAtRest(world, rest, fabric) : world.substeps
    this.most = world.substeps === 'auto' ? MAX_BOOST * this.least : this.least
    this.substeps = Math.min(Math.max(this.substeps, this.least), this.most)
  }

  /** Takes in a step of `taken` substeps. Tension goes with the square of a substep. */
  watch(body: BodyRecord, taken: number): void {
    const tension = body.tension / taken
    const enough = Math.min(Math.max(Math.ceil(taken * Math.sqrt(tension / SAFE_TENSION)) || 0, this.least), this.most)
    this.easySteps = enough < this.substeps ? this.easySteps + 1 : 0
    if (tension > HIGH_TENSION || this.easySteps >= EASY_STEPS) this.substeps = enough
  }

  reset(): void {
    this.substeps = this.least
  }
}

/** The substeps that a cloth needs to hold its length and its stiffness, up to a cap on the work of a step. */
function substepsAtRest(world: WorldSettings, { size, cell, particleAreas }: RestShape, fabric: Fabric): number {
  // A wave on a thread that bears the cloth's weight runs at √(gL), and may cross one cell in a substep.
  const weightRate = Math.sqrt(Math.max(Math.hypot(...world.gravity), EARTH_GRAVITY) * size) / cell
  // Bending is too soft unless ωh ≤ 1, for the fastest ripple that the mesh can carry.
  const bendRate = Math.sqrt((16 * fabric.bend) / fabric.density) / cell ** 2
  const rate = Math.min(Math.max(weightRate, bendRate), MAX_WORK / particleAreas.length, MAX_RATE)
  return Math.max(1, Math.ceil(Math.max(rate, LEAST_RATE) * world.timeStep - 0.01))
}
