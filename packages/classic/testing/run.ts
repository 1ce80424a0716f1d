import { expect } from 'vitest'
import type { Network } from '../src/index.js'

export function run(network: Network, steps: number, afterEach?: () => void): void {
  for (let i = 0; i < steps; i++) {
    network.step()
    afterEach?.()
  }
}

/** A vector for `toEqual` to match, to this many decimal places. */
export function near(vector: readonly number[], digits: number = 9): unknown[] {
  return vector.map((value) => expect.closeTo(value, digits))
}
