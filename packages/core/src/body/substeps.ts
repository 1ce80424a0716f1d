import { type BodyRecord, CONTACT_STRAIN, SOFT_STRAIN, STRAIN_TOLERANCE } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import type { Fabric } from '../types.js'

/** Substeps a second, for even the coarsest cloth. */
const MIN_RATE: number = 240
/** Lighter gravity gets no fewer substeps: wind and pins still pull. */
export const EARTH_GRAVITY: number = 9.81
/** The most that accuracy may ask for: particles times substeps in a second, and substeps in a second. */
const MAX_WORK: number = 60 * 65536
const MAX_RATE: number = 60 * 64

/** Mean tensions, as `Body.tension` has them. Over the first, threads begin to give; the second leaves some room. */
const HIGH_TENSION: number = 0.18
const SAFE_TENSION: number = 0.14
/** Layers press into each other by the square of a substep too. This puts `Body.pressure` on the same scale. */
const PRESSURE_AS_TENSION: number = 1.8
/** Mean tension hides a few edges that bear all the load. Their strain counts squared, as the limit hides most of it. */
const STRAIN_AS_TENSION: number = HIGH_TENSION / SOFT_STRAIN ** 2
/** Steps in a row after which strain counts as lasting, and m/s under which nothing counts as driving the cloth. */
const LASTING_STEPS: number = 24
export const RESTING_SPEED: number = 0.01
/** Cells by which a collider may push cloth in a substep. */
const MAX_BLOW: number = 0.5
/** The most by which tension multiplies the substeps of a cloth, and of a ball that cloth has to stop. */
export const CLOTH_BOOST: number = 4
export const BALL_BOOST: number = 16
/** Steps in a row for which fewer substeps would have done, before one is dropped. */
const MIN_DELAY: number = 3
const MAX_DELAY: number = 240
/** Steps within which a rise shows that the last drop came too soon. Strain takes longer to return than tension. */
const TOO_SOON_STEPS: number = 60
const TOO_SOON_FOR_STRAIN: number = 240

/** A cloth's substeps: enough for its own weight, and more for as long as a blow or a load strains its threads. */
export class SubstepControl {
  substeps: number = 0
  private least: number = 0
  private most: number = 0
  /** The most that strain may ask for. */
  private utmost: number = 0
  /** The most that it takes rather than give way. */
  private reserve: number = 0
  private onReserve: boolean = false
  private easySteps: number = 0
  private strainedSteps: number = 0
  private delay: number = MIN_DELAY
  private stepsSinceDrop: number = TOO_SOON_FOR_STRAIN

  /** `least` and `boost`, the most by which tension may multiply that, apply unless the world fixes the substeps. */
  tune(world: WorldSettings, least: number, boost: number, capacity: number = Infinity): void {
    this.least = world.substeps === 'auto' ? roundUpToEven(least) : world.substeps
    this.most = world.substeps === 'auto' ? roundUpToEven(Math.round(boost * this.least)) : world.substeps
    const affordable = roundUpToEven(substepsAt(Math.min(MAX_WORK / capacity, MAX_RATE), world.timeStep))
    this.utmost = world.substeps === 'auto' ? Math.max(this.most, affordable) : this.most
    const mostAtAll = roundUpToEven(substepsAt(MAX_RATE, world.timeStep))
    this.reserve = world.substeps === 'auto' ? Math.max(this.utmost, Math.min(2 * this.utmost, mostAtAll)) : this.most
    this.substeps = Math.min(Math.max(this.substeps, this.least), this.reserve)
  }

  /** Whether more strain would bring no more substeps. */
  get exhausted(): boolean {
    return this.substeps >= this.reserve
  }

  /** Makes ready for a collider that may hit the cloth at so many cells a step. Strain would tell of it a step late. */
  expectBlow(cells: number): void {
    const wanted = Math.min(roundUpToEven(Math.ceil(cells / MAX_BLOW)), this.utmost)
    if (wanted > this.substeps) this.substeps = wanted
  }

  /** Takes in a step of `taken` substeps. Tension goes with the square of a substep. A drop would jolt what is `settling`. */
  watch(body: BodyRecord, taken: number, settling: boolean = false, keptMoving: boolean = false): void {
    // In cloth that is kept moving, nobody sees the jolt of a change.
    if (keptMoving) this.delay = MIN_DELAY
    const load = Math.max(body.tension, PRESSURE_AS_TENSION * body.pressure) / taken
    const strain = this.heedsStrain(body) ? STRAIN_AS_TENSION * body.strain * body.strain : 0
    const endangered = body.strain > CONTACT_STRAIN + STRAIN_TOLERANCE
    const forLoad = Math.max(this.least, substepsFor(load, taken, this.most))
    const enough = Math.max(forLoad, substepsFor(strain, taken, endangered ? this.reserve : this.utmost))
    this.easySteps = enough < this.substeps && body.strain <= SOFT_STRAIN ? this.easySteps + 1 : 0
    this.stepsSinceDrop = Math.min(this.stepsSinceDrop + 1, TOO_SOON_FOR_STRAIN)
    if (Math.max(load, strain) > HIGH_TENSION && enough > this.substeps) {
      this.rise(enough, strain > load && body.drivingSpeed < RESTING_SPEED ? TOO_SOON_FOR_STRAIN : TOO_SOON_STEPS)
      this.onReserve = enough > this.utmost
    } else if (this.onReserve && this.easySteps >= this.delay && !settling) {
      this.onReserve = false
      this.easySteps = this.stepsSinceDrop = 0
      this.substeps = Math.min(this.substeps, Math.max(enough, this.utmost))
    } else if (this.easySteps >= this.delay && !settling) this.drop()
  }

  /** The strain limit and mass scaling are cheaper answers to a moment's strain, unless something drives or holds the cloth. */
  private heedsStrain(body: BodyRecord): boolean {
    const driven = body.drivingSpeed > RESTING_SPEED
    const held = body.nextContactStrain > CONTACT_STRAIN
    if (body.strain > SOFT_STRAIN) this.strainedSteps += driven ? LASTING_STEPS : held ? LASTING_STEPS / 2 : 1
    else if (body.strain === 0 || this.strainedSteps < LASTING_STEPS) this.strainedSteps = 0
    this.strainedSteps = Math.min(this.strainedSteps, LASTING_STEPS)
    return this.strainedSteps === LASTING_STEPS
  }

  /** Each rise stiffens the cloth and gives it a jolt. A growing delay keeps rises and drops from rocking it for ever. */
  private rise(substeps: number, tooSoon: number): void {
    if (this.stepsSinceDrop < tooSoon) this.delay = Math.min(4 * this.delay, MAX_DELAY)
    this.stepsSinceDrop = TOO_SOON_FOR_STRAIN
    this.substeps = substeps
  }

  private drop(): void {
    this.substeps = Math.max(this.substeps - 2 * Math.ceil((this.substeps - this.least) / 8), this.least)
    this.easySteps = this.stepsSinceDrop = 0
    if (this.substeps === this.least) this.delay = Math.max(this.delay >> 1, MIN_DELAY)
  }

  reset(): void {
    this.substeps = this.least
  }
}

function substepsFor(tension: number, taken: number, most: number): number {
  return Math.min(roundUpToEven(Math.ceil(taken * Math.sqrt(tension / SAFE_TENSION)) || 0), most)
}

/** Sweeps alternate. An odd count repeats one in every step, and that jolt can keep a hanging cloth bouncing. */
export function roundUpToEven(substeps: number): number {
  return substeps + (substeps % 2)
}

export function fewestSubsteps({ timeStep }: WorldSettings): number {
  return substepsAt(MIN_RATE, timeStep)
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
