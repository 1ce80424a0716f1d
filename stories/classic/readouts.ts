import type { Network } from 'drapery/classic'

const milliseconds = (seconds: number): string => `${Number((1000 * seconds).toPrecision(2))} ms`

/** A network's time step, and the longest that is safe, as two lines. */
export function describeStep(network: Network): string[] {
  const safe = network.stableTimeStep()
  const limit = safe === Infinity ? 'any step is safe' : `safe up to ${milliseconds(safe)}`
  return [`Step: ${milliseconds(network.settings.timeStep)}`, limit]
}
