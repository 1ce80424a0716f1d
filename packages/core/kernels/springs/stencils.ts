// Shear and bending. Each spring holds the length of v = Σ kᵢ xᵢ at its rest value, by one step of XPBD:
//   Δxᵢ = −gᵢ (1 − rest / |v|) v      gᵢ = wᵢ kᵢ / (Σ wⱼ kⱼ² + 1 / (stiffness h²))
// The weights k sum to zero, so no spring changes the cloth's momentum.
import { Floats, Ints, Points } from '../lib/arrays'
import {
  all,
  lane0,
  lane1,
  lane2,
  lane3,
  minus,
  over,
  plus,
  plusTimes,
  root,
  squares4,
  TINY,
  times,
} from '../lib/lanes'
import { Body } from '../records/body'
import { Stencils } from '../records/springs'

export function tuneStencils(body: Body, stencils: Stencils, stiffness: f32): void {
  const arity = stencils.arity
  for (let s = 0; s < stencils.count; s++) {
    const particles = stencils.particles.from(s * arity)
    const weights = stencils.weights.from(s * arity)
    let total: f32 = 1 / (stencils.shares[s] * stiffness * body.substep * body.substep + TINY)
    for (let k = 0; k < arity; k++) total += body.inverseMasses[particles[k]] * weights[k] * weights[k]
    for (let k = 0; k < arity; k++) {
      stencils.gains[s * arity + k] = total > 0 ? (body.inverseMasses[particles[k]] * weights[k]) / total : 0
    }
  }
}

export function solveStencils(body: Body, stencils: Stencils): void {
  if (stencils.arity === 2) solve<Pair>(body.positions, stencils)
  else if (stencils.arity === 3) solve<Triple>(body.positions, stencils)
  else solve<Quadruple>(body.positions, stencils)
}

// A type of n bytes stands for the arity n, so that the compiler writes one unrolled loop for each.
@unmanaged
class Pair {
  first: u8
  second: u8
}
@unmanaged
class Triple extends Pair {
  third: u8
}
@unmanaged
class Quadruple extends Triple {
  fourth: u8
}

function solve<Arity>(positions: Points, stencils: Stencils): void {
  const arity = i32(offsetof<Arity>())
  const rests = stencils.rests
  let particles = stencils.particles
  let weights = stencils.weights
  let gains = stencils.gains
  for (let s = 0, end = stencils.count; s < end; s += 4) {
    const a = inline.always(measure<Arity>(positions, particles, weights, 0))
    const b = inline.always(measure<Arity>(positions, particles, weights, arity))
    const c = inline.always(measure<Arity>(positions, particles, weights, 2 * arity))
    const d = inline.always(measure<Arity>(positions, particles, weights, 3 * arity))
    const errors = minus(all(1), over(rests.four(s), plus(root(squares4(a, b, c, d)), all(TINY))))
    inline.always(correct<Arity>(positions, particles, gains, 0, times(a, lane0(errors))))
    inline.always(correct<Arity>(positions, particles, gains, arity, times(b, lane1(errors))))
    inline.always(correct<Arity>(positions, particles, gains, 2 * arity, times(c, lane2(errors))))
    inline.always(correct<Arity>(positions, particles, gains, 3 * arity, times(d, lane3(errors))))
    particles = particles.from(4 * arity)
    weights = weights.from(4 * arity)
    gains = gains.from(4 * arity)
  }
}

/** Sums offsets from the first particle, which keeps the precision that large weights would lose. A pair's are ∓1. */
function measure<Arity>(positions: Points, particles: Ints, weights: Floats, at: i32): v128 {
  const first = positions[particles[at]]
  let sum = minus(positions[particles[at + 1]], first)
  if (offsetof<Arity>() > 2) {
    sum = times(sum, weights.splat(at + 1))
    sum = plusTimes(sum, minus(positions[particles[at + 2]], first), weights.splat(at + 2))
  }
  if (offsetof<Arity>() > 3) sum = plusTimes(sum, minus(positions[particles[at + 3]], first), weights.splat(at + 3))
  return sum
}

function correct<Arity>(positions: Points, particles: Ints, gains: Floats, at: i32, error: v128): void {
  positions.subtract(particles[at], times(error, gains.splat(at)))
  positions.subtract(particles[at + 1], times(error, gains.splat(at + 1)))
  if (offsetof<Arity>() > 2) positions.subtract(particles[at + 2], times(error, gains.splat(at + 2)))
  if (offsetof<Arity>() > 3) positions.subtract(particles[at + 3], times(error, gains.splat(at + 3)))
}
