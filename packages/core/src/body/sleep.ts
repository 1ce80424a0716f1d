import type { BodyRecord } from '../generated/records.js'
import { type Box, newBox } from '../math/box.js'
import { UNSEEN_DISTANCE, UNSEEN_SHARE } from '../tolerances.js'
import { type Arena, padded } from '../wasm/arena.js'

type Sleeper = BodyRecord & { readonly capacity: number; halt(): void }

/** Seconds for which every particle has to stay put. */
const CALM_TIME: number = 0.5

/** Calm times after which a body counts as kept awake by something else. */
const MAX_SETTLING: number = 10

/** m/s under which a pile is only trembling, and the most damping that it then gets, in 1/s. */
const TREMBLING_SPEED: number = 0.03
const MAX_PILE_DAMPING: number = 40
/** A tangle that cannot be undone trembles this many times as fast. */
const TANGLED_TREMBLING: number = 3
/** Friction lets coarse cloth creep a little, so a fully damped pile may move this many more tolerances, and still sleep. */
const PILE_CREEP: number = 6

/** A body that nothing drives lingers once its box has stayed within a share of its size for some calm times. */
const LINGERING_SHARE: number = 0.02
const LINGERING_CALM_TIMES: number = 6

/** Decides when a body is at rest. It goes by distance, since speed would take a slow slide for rest. */
export class Sleep {
  asleep: boolean = false
  private readonly body: Sleeper
  /** The positions when the calm began. */
  private readonly resting: number
  private microns: number = 0
  private stepsNeeded: number = 0
  private calmSteps: number = 0
  private tremblingMicrons: number = 0
  private tremblingSteps: number = 0
  /** Its box when that last changed, and the steps since. */
  private readonly box: Box = newBox()
  private stepsInBox: number = 0
  private boxTolerance: number = 0

  constructor(arena: Arena, body: Sleeper) {
    this.body = body
    this.resting = arena.points(padded(body.capacity))
  }

  tune(size: number, timeStep: number): void {
    this.microns = Math.ceil(1e6 * Math.min(UNSEEN_DISTANCE, UNSEEN_SHARE * size))
    this.tremblingMicrons = Math.ceil(1e6 * TREMBLING_SPEED * Math.min(size, 1) * timeStep)
    this.boxTolerance = LINGERING_SHARE * Math.min(size, 1)
    this.stepsNeeded = Math.ceil(CALM_TIME / timeStep)
  }

  wake(): void {
    this.asleep = false
    this.calmSteps = this.tremblingSteps = this.stepsInBox = this.body.drowsiness = 0
  }

  /**
   * Contacts keep stirring a pile a little, and cloth here has none of the inner friction that would
   * absorb that. So the `drowsiness` of a pile that only trembles rises to 1: it is damped, and keeps its contacts longer.
   */
  watchPile(piled: boolean, tangled: boolean = false): void {
    const microns = this.tremblingMicrons * (tangled ? TANGLED_TREMBLING : 1)
    const trembles = piled && (this.lingering || this.body.heap.kernels.creeps(this.body.at, microns))
    this.tremblingSteps = trembles ? Math.min(this.tremblingSteps + 1, 3 * this.stepsNeeded) : 0
    this.body.drowsiness = Math.max(this.tremblingSteps - this.stepsNeeded, 0) / (2 * this.stepsNeeded)
  }

  /** Takes in a step of a body that should come to rest, or of one that need not. */
  watchBox(bounds: Box, shouldRest: boolean): void {
    let moved = !shouldRest
    for (let side = 0; side < 6; side++) moved ||= Math.abs(bounds[side] - this.box[side]) > this.boxTolerance
    if (moved) this.box.set(bounds)
    this.stepsInBox = moved ? 0 : this.stepsInBox + 1
  }

  /**
   * Whether it is going nowhere, and yet is awake. What stirs it then is the solver itself, so it gets no new mesh and
   * no fewer substeps, and is damped as a pile that trembles.
   */
  get lingering(): boolean {
    return this.stepsInBox >= LINGERING_CALM_TIMES * this.stepsNeeded
  }

  /** Whether it has been calm for a while, and so is likely to sleep soon. */
  get settling(): boolean {
    return (this.calmSteps > 0 || this.lingering) && this.calmSteps < MAX_SETTLING * this.stepsNeeded
  }

  /** 1/s. */
  get damping(): number {
    return MAX_PILE_DAMPING * this.body.drowsiness
  }

  /** Takes in some more steps, and returns whether the body has been calm for long enough. */
  watch(steps: number = 1): boolean {
    const { body } = this
    const microns = Math.ceil(this.microns * (1 + PILE_CREEP * body.drowsiness))
    this.calmSteps = body.heap.kernels.staysNear(body.at, this.resting, microns) ? this.calmSteps + steps : 0
    return this.calmSteps >= this.stepsNeeded
  }

  fall(): void {
    this.asleep = true
    this.body.halt()
  }
}
