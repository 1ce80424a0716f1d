import { resized } from '../resize.js'
import type { State } from '../state.js'
import { multiply, writeInverseDiagonal, writeRightSide } from './implicit-matrix.js'

/** The solve ends when the residual has shrunk to this share of what it was. */
const TOLERANCE: number = 1e-4
/** A cap on the time of one step. What is left unsolved by then acts as more damping. */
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

  /** Returns the change of every velocity. */
  solve(state: State): Float64Array {
    this.clear(state.points.positions.length)
    writeRightSide(state, this.residual)
    writeInverseDiagonal(state, this.weights)
    this.measureError()
    const goal = TOLERANCE * TOLERANCE * this.error
    for (let i = 0; i < MAX_ITERATIONS && this.error > goal; i++) {
      this.turn()
      multiply(state, this.heading, this.product)
      this.descend()
      this.measureError()
    }
    return this.solution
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
