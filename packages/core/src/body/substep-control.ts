import { type BodyRecord, CONTACT_STRAIN, HARD_STRAIN, SOFT_STRAIN, STRAIN_TOLERANCE } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import { affordableSubsteps, roundUpToEven } from './substeps.js'

/** Mean tensions, as `Body.tension` has them. Over the first, threads begin to give; the second leaves some room. */
const HIGH_TENSION: number = 0.18
const SAFE_TENSION: number = 0.14
/** Layers press into each other by the square of a substep too. This puts `Body.pressure` on the same scale. */
const PRESSURE_AS_TENSION: number = 1.8
/** Mean tension hides a few edges that bear all the load. Their strain counts squared, as the limit hides most of it. */
const STRAIN_AS_TENSION: number = HIGH_TENSION / SOFT_STRAIN ** 2
/** Steps in a row after which strain counts as lasting. */
const LASTING_STEPS: number = 24
/** m/s under which nothing counts as driving the cloth. */
export const RESTING_SPEED: number = 0.01
/** The most by which the strain of cloth that nothing drives multiplies its substeps at once. Mass scaling soon takes over. */
const MAX_GROWTH: number = 1.5
/** Steps in which cloth may give way with no substeps left to add, and no relief in between. */
const MAX_CAUGHT_STEPS: number = 15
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
  /** The most that strain may ask for: by itself, and while something drives the cloth. */
  private modest: number = 0
  private utmost: number = 0
  /** The most that it takes rather than give way. */
  private reserve: number = 0
  private caughtSteps: number = 0
  private easySteps: number = 0
  private strainedSteps: number = 0
  private delay: number = MIN_DELAY
  private stepsSinceDrop: number = TOO_SOON_FOR_STRAIN

  /** `least` and `boost`, the most by which tension may multiply that, apply unless the world fixes the substeps. */
  tune(world: WorldSettings, least: number, boost: number, capacity: number = Infinity): void {
    if (world.substeps === 'auto') {
      const affordable = affordableSubsteps(world, capacity)
      this.least = roundUpToEven(least)
      this.most = roundUpToEven(Math.round(boost * this.least))
      this.modest = Math.max(2 * this.least, affordable)
      this.utmost = Math.max(this.most, affordable)
      this.reserve = Math.max(this.utmost, Math.min(2 * this.utmost, affordableSubsteps(world, 1)))
    } else this.least = this.most = this.modest = this.utmost = this.reserve = world.substeps
    this.substeps = Math.min(Math.max(this.substeps, this.least), this.reserve)
  }

  /** Whether it has at least twice the substeps that it needs at rest. */
  get doubled(): boolean {
    return this.substeps >= 2 * this.least
  }

  /** Whether more strain would bring no more substeps. */
  get exhausted(): boolean {
    return this.substeps >= this.reserve || this.hopeless
  }

  /** Whether the cloth goes on giving way with all the substeps that it can have. They are then only a cost. */
  private get hopeless(): boolean {
    return this.caughtSteps >= MAX_CAUGHT_STEPS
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
    if (body.strain <= SOFT_STRAIN) this.caughtSteps = 0
    else if (body.gaveWay > 0 && this.exhausted && !this.hopeless) this.caughtSteps++
    if (this.hopeless) this.substeps = Math.min(this.substeps, this.most)
    const load = Math.max(body.tension, PRESSURE_AS_TENSION * body.pressure) / taken
    const strain = this.heedsStrain(body) ? STRAIN_AS_TENSION * body.strain * body.strain : 0
    const forLoad = Math.max(this.least, substepsFor(load, taken, this.most))
    const enough = Math.max(forLoad, substepsFor(strain, taken, this.limitFor(body)))
    this.easySteps = enough < this.substeps && body.strain <= SOFT_STRAIN ? this.easySteps + 1 : 0
    this.stepsSinceDrop = Math.min(this.stepsSinceDrop + 1, TOO_SOON_FOR_STRAIN)
    if (Math.max(load, strain) > HIGH_TENSION && enough > this.substeps) {
      const byItself = strain > load && body.drivingSpeed < RESTING_SPEED
      if (byItself) this.rise(Math.min(enough, roundUpToEven(Math.ceil(MAX_GROWTH * taken))), TOO_SOON_FOR_STRAIN)
      else this.rise(enough, TOO_SOON_STEPS)
    } else if (this.easySteps >= this.delay && !settling) this.drop()
  }

  /** The most substeps that a body's strain may ask for. */
  private limitFor(body: BodyRecord): number {
    if (this.hopeless) return this.most
    const driven = body.drivingSpeed > RESTING_SPEED
    if (body.strain > (driven ? CONTACT_STRAIN : HARD_STRAIN) + STRAIN_TOLERANCE) return this.reserve
    return driven ? this.utmost : this.modest
  }

  /** The strain limit and mass scaling are cheaper answers to a moment's strain, unless something drives or holds the cloth. */
  private heedsStrain(body: BodyRecord): boolean {
    const driven = body.drivingSpeed > RESTING_SPEED
    const held = body.nextContactStrain > CONTACT_STRAIN
    const weight = driven ? LASTING_STEPS : held ? LASTING_STEPS / 2 : 1
    this.strainedSteps = body.strain > SOFT_STRAIN ? Math.min(this.strainedSteps + weight, LASTING_STEPS) : 0
    return driven || this.strainedSteps === LASTING_STEPS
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
    this.caughtSteps = this.strainedSteps = 0
  }
}

function substepsFor(tension: number, taken: number, most: number): number {
  return Math.min(roundUpToEven(Math.ceil(taken * Math.sqrt(tension / SAFE_TENSION)) || 0), most)
}
