import { Clock } from '../math/clock.js'

/** Milliseconds of work that a batch aims for. With more, a grab would wait too long to be felt. */
const BATCH_MS: number = 50

/** Turns frames into batches of steps. Time that passes while the worker is busy is owed to the next batch, up to a limit. */
export class Pacer {
  /** Steps that were sent, and whose report has not come. */
  unanswered: number = 0
  /** The cloth is drawn as late as its reports come: from the moment at which its last step was sent, onwards. */
  remainder: number = 0
  private readonly clock: Clock = new Clock()
  // In steps: the time that no batch has taken in, what the last one took in, and the last frame.
  private owed: number = 0
  private taken: number = 0
  private frame: number = 0
  /** Whether a report has come since the last frame. */
  private fresh: boolean = false

  answer(): void {
    this.unanswered--
    this.remainder = this.unanswered > 0 ? 1 : this.clock.remainder
    this.fresh = true
  }

  pass(steps: number): void {
    if (!this.fresh) this.remainder = Math.min(this.remainder + steps, 1)
    this.fresh = false
    this.frame = steps
    this.owed += steps
  }

  /** The steps of the next batch. Time beyond them is dropped. It has none that would start after `budget` ms. */
  take(most: number, stepMs: number, budget: number = Infinity): number {
    this.taken = this.owed
    this.owed = 0
    const affordable = Math.min(Math.round(BATCH_MS / stepMs), Math.ceil(budget / stepMs) || 0)
    return this.clock.advance(this.taken, Math.min(Math.max(affordable, 1), most))
  }

  /** The share of the last frame that has passed when a step of the batch ends. The poses of earlier frames are gone. */
  progress(step: number): number {
    const progress = this.clock.progress(step)
    if (this.taken === this.frame) return progress
    return this.frame > 0 ? Math.max(1 - ((1 - progress) * this.taken) / this.frame, 0) : 1
  }
}
