import { CLOCK_ROUNDING } from '../tolerances.js'

/** Turns the time between frames into whole steps, so that the frame rate changes no result. */
export class Clock {
  /** The share of a step that has passed, and is not yet simulated. */
  remainder: number = 0
  /** The steps that the last `advance` covered, less any that were dropped. */
  private span: number = 0
  private carried: number = 0

  /** Takes in some steps' worth of time, and returns how many whole steps to run. */
  advance(steps: number, most: number): number {
    const owed = this.remainder + steps
    const count = Math.min(Math.floor(owed + CLOCK_ROUNDING), most)
    this.carried = this.remainder
    this.remainder = owed >= most + 1 - CLOCK_ROUNDING ? 0 : Math.max(owed - count, 0)
    this.span = count + this.remainder - this.carried
    return count
  }

  /** Drops the time that is not yet simulated. */
  drop(): void {
    this.remainder = 0
  }

  /** The share of the last `advance` that has passed when its step number `step`, from 1, ends. */
  progress(step: number): number {
    return this.span > 0 ? Math.min((step - this.carried) / this.span, 1) : 1
  }
}
