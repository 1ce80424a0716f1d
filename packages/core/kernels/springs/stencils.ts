// Shear and bending. Each spring holds the length of v = Σ kᵢ xᵢ at its rest value, by one step of XPBD:
//   Δxᵢ = −f gᵢ (1 − rest / |v|) v      gᵢ = wᵢ kᵢ / W      f = W / (W + 1 / (stiffness h²))      W = Σ wⱼ kⱼ²
// The weights k sum to zero, so no spring changes the cloth's momentum.
import { Floats, Ints, Points } from '../lib/arrays'
import {
  all,
  lane0,
  lane1,
  lane2,
  lane3,
  minus,
  minusTimes,
  mix,
  over,
  plus,
  plusTimes,
  positive,
  root,
  squares4,
  TINY,
  times,
} from '../lib/lanes'
import { smaller } from '../lib/point'
import { Body } from '../records/body'
import { Stencils } from '../records/springs'

/** Yarns jam at about 30° of shear, where a diagonal is this many times as long. Past that it takes up half the excess. */
const JAMMED: f32 = 1.22
const JAM_FIRMNESS: f32 = 0.5

/** A bend that is too stiff for its substep would leave the pattern of the batches in the cloth, as a grain. */
const MAX_BEND_FIRMNESS: f32 = 0.4

export function tuneStencils(body: Body, stencils: Stencils, stiffness: f32): void {
  const arity = stencils.arity
  stencils.stiffness = stiffness
  for (let s = 0; s < stencils.count; s++) {
    const particles = stencils.particles.from(s * arity)
    const weights = stencils.weights.from(s * arity)
    const gains = stencils.gains.from(s * arity)
    let mobility: f32 = 0
    for (let k = 0; k < arity; k++) mobility += body.inverseMasses[particles[k]] * weights[k] * weights[k]
    for (let k = 0; k < arity; k++) gains[k] = (body.inverseMasses[particles[k]] * weights[k]) / (mobility + TINY)
    const ratio = mobility * stencils.shares[s] * stiffness * body.substep * body.substep
    // Bends overlap, and are taken in turns. That leaves them too soft with XPBD's factor, and too stiff with none.
    stencils.firmness[s] = arity > 2 ? smaller(MAX_BEND_FIRMNESS, ratio / (0.5 * ratio + 1)) : ratio / (ratio + 1)
  }
}

export function solveStencils(body: Body, stencils: Stencils): void {
  if (stencils.stiffness === 0) return
  if (stencils.arity === 2) solvePairs(body.positions, stencils)
  else if (stencils.arity === 3) solve<Triple>(body.positions, stencils)
  else solve<Quadruple>(body.positions, stencils)
}

/** A pair's weights are ∓1. No two in a batch share a particle, so each is read once and written once. */
function solvePairs(positions: Points, stencils: Stencils): void {
  const rests = stencils.rests
  const firmness = stencils.firmness
  let particles = stencils.particles
  let gains = stencils.gains
  for (let s = 0, end = stencils.count; s < end; s += 4, particles = particles.from(8), gains = gains.from(8)) {
    const fromA = positions.from(particles[0])
    const toA = positions.from(particles[1])
    const fromB = positions.from(particles[2])
    const toB = positions.from(particles[3])
    const fromC = positions.from(particles[4])
    const toC = positions.from(particles[5])
    const fromD = positions.from(particles[6])
    const toD = positions.from(particles[7])
    const a = minus(toA[0], fromA[0])
    const b = minus(toB[0], fromB[0])
    const c = minus(toC[0], fromC[0])
    const d = minus(toD[0], fromD[0])
    const ratios = over(rests.four(s), plus(root(squares4(a, b, c, d)), all(TINY)))
    const excess = positive(minusTimes(all(JAM_FIRMNESS), ratios, all(JAM_FIRMNESS * JAMMED)))
    const errors = mix(excess, minus(all(1), ratios), firmness.four(s))
    correctPair(fromA, toA, gains, times(a, lane0(errors)))
    correctPair(fromB, toB, gains.from(2), times(b, lane1(errors)))
    correctPair(fromC, toC, gains.from(4), times(c, lane2(errors)))
    correctPair(fromD, toD, gains.from(6), times(d, lane3(errors)))
  }
}

function correctPair(from: Points, to: Points, gains: Floats, error: v128): void {
  from.subtract(0, times(error, gains.splat(0)))
  to.subtract(0, times(error, gains.splat(1)))
}

// A type of n bytes stands for the arity n, so that the compiler writes one unrolled loop for each.
@unmanaged
class Triple {
  first: u8
  second: u8
  third: u8
}
@unmanaged
class Quadruple extends Triple {
  fourth: u8
}

function solve<Arity>(positions: Points, stencils: Stencils): void {
  const arity = i32(offsetof<Arity>())
  const rests = stencils.rests
  const firmness = stencils.firmness
  let particles = stencils.particles
  let weights = stencils.weights
  let gains = stencils.gains
  for (let s = 0, end = stencils.count; s < end; s += 4) {
    const a = inline.always(measure<Arity>(positions, particles, weights, 0))
    const b = inline.always(measure<Arity>(positions, particles, weights, arity))
    const c = inline.always(measure<Arity>(positions, particles, weights, 2 * arity))
    const d = inline.always(measure<Arity>(positions, particles, weights, 3 * arity))
    const ratios = over(rests.four(s), plus(root(squares4(a, b, c, d)), all(TINY)))
    const errors = times(minus(all(1), ratios), firmness.four(s))
    inline.always(correct<Arity>(positions, particles, gains, 0, times(a, lane0(errors))))
    inline.always(correct<Arity>(positions, particles, gains, arity, times(b, lane1(errors))))
    inline.always(correct<Arity>(positions, particles, gains, 2 * arity, times(c, lane2(errors))))
    inline.always(correct<Arity>(positions, particles, gains, 3 * arity, times(d, lane3(errors))))
    particles = particles.from(4 * arity)
    weights = weights.from(4 * arity)
    gains = gains.from(4 * arity)
  }
}

/** Sums offsets from the first particle, which keeps the precision that large weights would lose. */
function measure<Arity>(positions: Points, particles: Ints, weights: Floats, at: i32): v128 {
  const first = positions[particles[at]]
  let sum = times(minus(positions[particles[at + 1]], first), weights.splat(at + 1))
  sum = plusTimes(sum, minus(positions[particles[at + 2]], first), weights.splat(at + 2))
  if (offsetof<Arity>() > 3) sum = plusTimes(sum, minus(positions[particles[at + 3]], first), weights.splat(at + 3))
  return sum
}

function correct<Arity>(positions: Points, particles: Ints, gains: Floats, at: i32, error: v128): void {
  positions.subtract(particles[at], times(error, gains.splat(at)))
  positions.subtract(particles[at + 1], times(error, gains.splat(at + 1)))
  positions.subtract(particles[at + 2], times(error, gains.splat(at + 2)))
  if (offsetof<Arity>() > 3) positions.subtract(particles[at + 3], times(error, gains.splat(at + 3)))
}
