import { Clock } from '../clock.js'

/** Milliseconds of work that a batch aims for. With more, a hand would wait too long to be felt. */
const BATCH_MS: number = 50

/** Turns frames into batches of steps. Time that passes while the worker is busy is owed to the next batch, up to a limit. */
export class Pacer {
  /** Steps that were sent, and whose report has not come. */
  unanswered: number = 0
  private readonly clock: Clock = new Clock()
  // In steps: the time that no batch has taken in, what the last one took in, and the last frame.
  private owed: number = 0
  private taken: number = 0
  private frame: number = 0

  /** A report comes a frame after its step, so that is how late the cloth is drawn. */
  get remainder(): number {
    return Math.min(Math.max(this.clock.remainder + this.unanswered + this.owed - this.frame, 0), 1)
  }

  pass(steps: number): void {
    this.frame = steps
    this.owed += steps
  }

  /** The steps of the next batch. Time beyond them is dropped. */
  take(most: number, stepMs: number): number {
    this.taken = this.owed
    this.owed = 0
    return this.clock.advance(this.taken, Math.min(Math.max(Math.round(BATCH_MS / stepMs), 1), most))
  }

  /** The share of the last frame that has passed when a step of the batch ends. The poses of earlier frames are gone. */
  progress(step: number): number {
    const progress = this.clock.progress(step)
    if (this.taken === this.frame) return progress
    return this.frame > 0 ? Math.max(1 - ((1 - progress) * this.taken) / this.frame, 0) : 1
  }
}
