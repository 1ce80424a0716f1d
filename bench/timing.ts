import type { Simulation } from './engines/engine.js'
import { FRAMES } from './scenes.js'

/** Frames that let the JIT and WebAssembly's optimising tier finish before anything is timed. */
const WARM_UP_FRAMES = 60

export interface Run {
  /** The mean time of a step with its read-back. */
  ms: number
  /** Positions after each step. */
  frames: Float32Array[]
}

export function timed<T>(work: () => T): { result: T; ms: number } {
  const start = performance.now()
  const result = work()
  return { result, ms: performance.now() - start }
}

/** One timed run, which disposes of the simulation. Frames are kept, so that no metric runs between timed steps. */
export function record(simulation: Simulation, count: number = FRAMES): Run {
  const frames: Float32Array[] = []
  let total = 0
  while (frames.length < count) {
    const start = performance.now()
    simulation.step()
    const positions = simulation.positions()
    total += performance.now() - start
    frames.push(positions.slice())
  }
  simulation.dispose()
  return { ms: total / count, frames }
}

/** The best run of each entrant. They take turns, so that a noisy spell on the machine hits them all. */
export function bestInTurns(entrants: (() => Simulation)[], rounds: number, frames: number = FRAMES): Run[] {
  for (const create of entrants) record(create(), Math.min(frames, WARM_UP_FRAMES))
  const best: Run[] = []
  for (let round = 0; round < rounds; round++) {
    for (const [i, create] of entrants.entries()) {
      const run = record(create(), frames)
      if (round === 0 || run.ms < best[i].ms) best[i] = run
    }
  }
  return best
}
