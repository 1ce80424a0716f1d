import { type Arena, padded } from '../wasm/arena.js'
import type { Body } from './body.js'

/** Seconds for which every particle has to stay put. */
const CALM_TIME: number = 0.5
/** What counts as staying put: this many metres, or for a small cloth this share of its size. */
const CALM_DISTANCE: number = 1e-3
const CALM_SHARE: number = 2e-3

/** Decides when a body is at rest. It goes by distance, since speed would take a slow slide for rest. */
export class Sleep {
  asleep: boolean = false
  private readonly body: Body
  /** The positions when the calm began. */
  private readonly resting: number
  private microns: number = 0
  private stepsNeeded: number = 0
  private calmSteps: number = 0

  constructor(arena: Arena, body: Body) {
    this.body = body
    this.resting = arena.points(padded(body.count))
  }

  tune(size: number, timeStep: number): void {
    this.microns = Math.ceil(1e6 * Math.min(CALM_DISTANCE, CALM_SHARE * size))
    this.stepsNeeded = Math.ceil(CALM_TIME / timeStep)
  }

  wake(): void {
    this.asleep = false
    this.calmSteps = 0
  }

  /** Takes in one more step, and returns whether the body has been calm for long enough. */
  watch(): boolean {
    const { body } = this
    this.calmSteps = body.heap.kernels.staysNear(body.at, this.resting, this.microns) ? this.calmSteps + 1 : 0
    return this.calmSteps >= this.stepsNeeded
  }

  fall(): void {
    this.asleep = true
    this.body.halt()
  }
}
