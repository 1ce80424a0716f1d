import { createHash } from 'node:crypto'
import type { World } from 'drapery/core'

/** Steps between two hashes. The first hash that differs shows when a scene went another way. */
const STEPS_PER_HASH = 15

/** Named one by one, so that neither a time nor a key of a later release changes a hash. */
const COUNTS = ['particles', 'contacts', 'sphereTests', 'tangles', 'gaveWay'] as const

export interface GoldenScene {
  steps: number
  /** Takes step `n`, counted from 1, with whatever happens before it. */
  step(n: number): void
  /** The numbers to hash. */
  read(): ArrayLike<number>[]
  world?: World
}

/** Runs a scene, and returns one line for each hash: the step, the hash, and the world's counts in plain text. */
export function record({ steps, step, read, world }: GoldenScene): string[] {
  const lines: string[] = []
  for (let n = 1; n <= steps; n++) {
    step(n)
    if (n > 1 && n < steps && n % STEPS_PER_HASH !== 0) continue
    const counts = world ? COUNTS.map((name) => `${name} ${world.stats[name]}`) : []
    lines.push([`step ${n}: ${hashOf(read())}`, ...counts].join(', '))
  }
  world?.dispose()
  return lines
}

function hashOf(arrays: ArrayLike<number>[]): string {
  const hash = createHash('sha256')
  for (const array of arrays) {
    const values = Float64Array.from(array)
    if (!values.every(Number.isFinite)) throw new Error('A golden scene has a number that is not finite.')
    hash.update(values)
  }
  return hash.digest('hex').slice(0, 16)
}
