// Implicit Euler asks for the velocities v′ that the forces at the END of the step would cause:
//
//   M (v′ − v) = h f(x + h v′, v′)
//
// Newton's method improves a guess at v′ by δ, again and again. With f taken to first order, δ solves a linear system,
// as in Baraff and Witkin (1998):
//
//   (M + h D + h² K) δ = h f − M (v′ − v)
//
// M holds the masses, D = −∂f/∂v the damping and K = −∂f/∂x the stiffness. The matrix is never built: a spring along
// the unit vector d adds c ddᵀ to D, and k ddᵀ + k⊥ (I − ddᵀ) to K.
import type { PointTable } from '../bricks/point-table.js'
import { OUTSIDE, type Springs } from '../forces/springs.js'
import type { Settings } from '../input/network-options.js'
import { Vector } from '../vector.js'

/** The part of a network's state that the matrix is made of. */
export interface MatrixState {
  readonly points: PointTable
  readonly springs: Springs
  readonly settings: Settings
}

const direction: Vector = new Vector()
const relative: Vector = new Vector()

/** h f − M (v′ − v) */
export function writeRightSide({ points, settings }: MatrixState, out: Float64Array): void {
  const { forces, masses, velocities, oldVelocities } = points
  for (let i = 0; i < points.count; i++) {
    for (let k = 3 * i; k < 3 * i + 3; k++) {
      out[k] = settings.timeStep * forces[k] - masses[i] * (velocities[k] - oldVelocities[k])
    }
  }
}

/** (M + h D + h² K) u */
export function multiply(state: MatrixState, u: Float64Array, out: Float64Array): void {
  const { points, springs, settings } = state
  const h = settings.timeStep
  for (let i = 0; i < points.count; i++) {
    for (let k = 3 * i; k < 3 * i + 3; k++) out[k] = (points.masses[i] + h * settings.drag) * u[k]
  }
  for (let s = 0; s < springs.count; s++) {
    const a = springs.a[s]
    const b = springs.b[s]
    const side = h * h * springs.sideStiffness[s]
    const along = h * springs.damping[s] + h * h * springs.stiffness[s] - side
    if (b === OUTSIDE) relative.load(u, a)
    else relative.between(u, b, a)
    const projected = relative.dot(direction.load(springs.directions, s))
    relative.scale(side).addScaled(direction, along * projected)
    relative.addTo(out, a)
    if (b !== OUTSIDE) relative.subtractFrom(out, b)
  }
}

/** One over the matrix's diagonal, which is a cheap guess at its inverse. At 0, a fixed point is left out of the solve. */
export function writeInverseDiagonal({ points, springs, settings }: MatrixState, out: Float64Array): void {
  const h = settings.timeStep
  out.fill(0)
  for (let s = 0; s < springs.count; s++) {
    const side = h * h * springs.sideStiffness[s]
    const along = h * springs.damping[s] + h * h * springs.stiffness[s] - side
    for (let axis = 0; axis < 3; axis++) {
      const entry = side + along * springs.directions[3 * s + axis] ** 2
      out[3 * springs.a[s] + axis] += entry
      if (springs.b[s] !== OUTSIDE) out[3 * springs.b[s] + axis] += entry
    }
  }
  for (let i = 0; i < points.count; i++) {
    const own = points.masses[i] + h * settings.drag
    for (let k = 3 * i; k < 3 * i + 3; k++) out[k] = points.inverseMasses[i] > 0 ? 1 / (own + out[k]) : 0
  }
}
