// What shear and bending share. Each spring holds the length of v = Σ kᵢ xᵢ at its rest value, by one step of XPBD:
//   Δxᵢ = −f gᵢ ε v      ε = 1 − rest / |v|      gᵢ = wᵢ kᵢ / W      f = W / (W + 1 / (stiffness h²))      W = Σ wⱼ kⱼ²
// The weights k sum to zero, so no spring changes the cloth's momentum.
import { min, over, plus, plusTimes, splat, times } from '../lib/lanes'
import { Body } from '../records/body'
import { Stencils } from '../records/springs'
import { TINY } from '../records/tolerances'

/** A bend that is too stiff for its substep would leave the pattern of the batches in the cloth, as a grain. */
const MAX_BEND_FIRMNESS: f32 = 0.4

/** They are to be solved once in `interval` substeps, with the impulse of all of those. */
export function tuneStencils(body: Body, stencils: Stencils, stiffness: f32, interval: f32): void {
  const time = interval * body.substep
  const arity = stencils.arity
  stencils.stiffness = stiffness
  for (let i = 0; i < stencils.batchCount; i++) {
    const batch = stencils.batches.after(i, arity)
    let mobility = splat(0)
    for (let k = 0; k < arity; k++) {
      const particles = stencils.particles.from(4 * (arity * i + k))
      const term = batch.term(k)
      term.addresses = body.positions.addressesOf(particles)
      term.gains = times(body.inverseMasses.gather(particles), term.weights)
      mobility = plusTimes(mobility, term.gains, term.weights)
    }
    for (let k = 0; k < arity; k++) batch.term(k).gains = over(batch.term(k).gains, plus(mobility, splat(TINY)))
    const ratio = times(times(mobility, stencils.shares.four(4 * i)), splat(stiffness * time * time))
    // Bends overlap and are solved in sequence, which makes r / (1 + r) too soft and r too stiff. This lies between.
    const firmness =
      arity > 2
        ? min(splat(MAX_BEND_FIRMNESS), over(ratio, plusTimes(splat(1), ratio, splat(0.5))))
        : over(ratio, plus(ratio, splat(1)))
    batch.firmness = over(firmness, splat(interval))
  }
}
