import { resized } from '../resize.js'
import { type MatrixState, multiply, writeInverseDiagonal, writeRightSide } from './implicit-matrix.js'

/** The shares of a step's first residual at which Newton's method is done, and at which one linear solve is. */
const NEWTON_TOLERANCE: number = 1e-3
const SOLVE_TOLERANCE: number = 1e-4
/** Joules. A smaller error is only rounding. */
const NOISE: number = 1e-24
/** A cap on the time of one solve. */
const MAX_ITERATIONS: number = 1000

/** Solves A x = b for implicit Euler, by conjugate gradients with the diagonal of A as the preconditioner P. */
export class LinearSystem {
  private solution: Float64Array = new Float64Array()
  /** r = b − A x */
  private residual: Float64Array = new Float64Array()
  /** P⁻¹ */
  private weights: Float64Array = new Float64Array()
  /** The way p in which the solution moves next, and A p. */
  private heading: Float64Array = new Float64Array()
  private product: Float64Array = new Float64Array()
  /** r·P⁻¹r, now and one iteration ago. */
  private error: number = 0
  private lastError: number = 0
  /** The error with which the step began. */
  private firstError: number = 0

  /** One round of Newton's method. Returns false, and changes nothing, if the velocities are right already. */
  improveVelocities(state: MatrixState, isFirst: boolean): boolean {
    const { velocities } = state.points
    this.clear(velocities.length)
    writeRightSide(state, this.residual)
    writeInverseDiagonal(state, this.weights)
    this.measureError()
    if (isFirst) this.firstError = this.error
    if (this.error <= NEWTON_TOLERANCE ** 2 * this.firstError + NOISE) return false
    this.solve(state)
    for (let k = 0; k < velocities.length; k++) velocities[k] += this.solution[k]
    return true
  }

  private solve(state: MatrixState): void {
    for (let i = 0; i < MAX_ITERATIONS && this.error > SOLVE_TOLERANCE ** 2 * this.firstError; i++) {
      this.turn()
      multiply(state, this.heading, this.product)
      this.descend()
      this.measureError()
    }
  }

  private clear(length: number): void {
    if (length > this.solution.length) {
      for (const name of ['solution', 'residual', 'weights', 'heading', 'product'] as const) {
        this[name] = resized(this[name], length)
      }
    }
    this.solution.fill(0)
    this.heading.fill(0)
    this.error = 1
  }

  private measureError(): void {
    const { residual, weights } = this
    this.lastError = this.error
    this.error = 0
    for (let k = 0; k < residual.length; k++) this.error += residual[k] * weights[k] * residual[k]
  }

  /** Heads downhill, but keeps enough of the last heading not to undo what that gained. */
  private turn(): void {
    const { heading, residual, weights } = this
    const kept = this.error / this.lastError
    for (let k = 0; k < heading.length; k++) heading[k] = weights[k] * residual[k] + kept * heading[k]
  }

  /** Goes to the lowest point along the heading. */
  private descend(): void {
    const { solution, residual, heading, product } = this
    let curvature = 0
    for (let k = 0; k < heading.length; k++) curvature += heading[k] * product[k]
    const distance = this.error / curvature
    for (let k = 0; k < heading.length; k++) {
      solution[k] += distance * heading[k]
      residual[k] -= distance * product[k]
    }
  }
}
