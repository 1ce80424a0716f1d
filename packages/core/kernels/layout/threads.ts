// Lays out the threads for springs/threads.ts.
import { allocate, KEPT, newFloats, newInts, newRecord } from '../lib/memory'
import { fmax } from '../lib/point'
import { areaBeside, edgeLength } from '../mesh/areas'
import { Chains, findChains } from '../mesh/chains'
import { Elimination, Row, Threads } from '../records/springs'
import { Surface } from '../records/surface'
import { formBatches } from './batches'

/** The least stiffness of a spring, as a share of the fabric's: even an edge between slivers has to hold. */
const MIN_SHARE: f32 = 0.1

export function buildThreads(surface: Surface): Threads {
  const chains = findChains(surface)
  const lanes = formBatches(chains, chains.count, surface.particleCount)
  const threads = newRecord<Threads>(KEPT)
  threads.bundleCount = lanes.count >> 2
  threads.starts = newInts(threads.bundleCount + 1, KEPT)
  let maxRows = 0
  for (let bundle = 0; bundle < threads.bundleCount; bundle++) {
    const rows = chains.sizeOf(lanes.items[4 * bundle])
    threads.starts[bundle + 1] = threads.starts[bundle] + 4 * rows
    maxRows = max(maxRows, rows)
  }

  const size = threads.starts[threads.bundleCount]
  threads.particles = newInts(size, KEPT)
  threads.rests = newFloats(size, KEPT)
  threads.shares = newFloats(size, KEPT)
  threads.rows = changetype<Row>(allocate((size >> 2) * offsetof<Row>(), KEPT))
  threads.scratch = changetype<Elimination>(allocate(maxRows * offsetof<Elimination>(), KEPT))
  for (let lane = 0; lane < lanes.count; lane++) fillLane(threads, surface, chains, lane, lanes.items[lane])
  return threads
}

function fillLane(threads: Threads, surface: Surface, chains: Chains, lane: i32, thread: i32): void {
  const size = thread < 0 ? 0 : chains.sizeOf(thread)
  let particle = surface.particleCount
  for (let row = 0, at = threads.starts[lane >> 2] + (lane & 3); at < threads.starts[(lane >> 2) + 1]; row++, at += 4) {
    if (row < size) particle = chains.items[chains.starts[thread] + row]
    threads.particles[at] = particle
    if (row === 0 || row >= size) continue
    // The width of cloth that an edge stands for, over its length.
    const edge = chains.edges[chains.starts[thread] + row]
    const length = edgeLength(surface, edge)
    threads.rests[at] = length
    threads.shares[at] = fmax(MIN_SHARE, areaBeside(surface, edge) / (length * length))
    threads.springCount++
  }
}
