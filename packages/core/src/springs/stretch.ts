// Lays out the threads for kernels/springs/threads.ts.
import { EliminationRecord, ThreadsRecord } from '../generated/records.js'
import { distance } from '../math/points.js'
import { triangleOf } from '../mesh/edges.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Weave } from '../mesh/weave.js'
import type { Arena } from '../wasm/arena.js'
import { formBatches } from './batches.js'

/** Even an edge between slivers has to hold. */
const LEAST_SHARE: number = 0.1

export function buildThreads(arena: Arena, weave: Weave, rest: RestShape): ThreadsRecord {
  const { starts, items, edges } = weave.threads
  const lengthOf = (thread: number): number => starts[thread + 1] - starts[thread]
  const longestFirst = (a: number, b: number): number => lengthOf(b) - lengthOf(a)
  const lanes = formBatches(starts.length - 1, items, (thread) => starts[thread], weave.particleCount, longestFirst)

  const bundleStarts = new Int32Array(lanes.length / 4 + 1)
  let mostRows = 0
  for (let bundle = 0; 4 * bundle < lanes.length; bundle++) {
    const rows = lengthOf(lanes[4 * bundle])
    bundleStarts[bundle + 1] = bundleStarts[bundle] + 4 * rows
    mostRows = Math.max(mostRows, rows)
  }

  const size = bundleStarts[lanes.length / 4]
  const particles = new Int32Array(size).fill(weave.particleCount)
  const rests = new Float32Array(size)
  const shares = new Float32Array(size)
  for (let lane = 0; lane < lanes.length; lane++) {
    const thread = lanes[lane]
    if (thread < 0) continue
    const end = starts[thread + 1]
    for (
      let at = bundleStarts[lane >> 2] + (lane & 3), i = starts[thread];
      at < bundleStarts[(lane >> 2) + 1];
      at += 4, i++
    ) {
      particles[at] = items[Math.min(i, end - 1)]
      if (i === starts[thread] || i >= end) continue
      rests[at] = distance(rest.positions, items[i - 1], items[i])
      shares[at] = Math.max(areaBeside(weave, rest, edges[i]) / rests[at] ** 2, LEAST_SHARE)
    }
  }

  const record = arena.record(ThreadsRecord)
  record.bundleCount = lanes.length / 4
  record.totalLength = rests.reduce((total, length) => total + length)
  record.starts = arena.ints(bundleStarts)
  record.particles = arena.ints(particles)
  record.rests = arena.floats(rests)
  record.shares = arena.floats(shares)
  record.inverseMasses = arena.words(size)
  record.compliances = arena.words(size)
  record.scratch = arena.bytes(mostRows * EliminationRecord.bytes)
  return record
}

/** Over the edge's length squared, this is the width of cloth that it stands for, over its length. */
function areaBeside({ edges: { sides } }: Weave, { triangleAreas }: RestShape, edge: number): number {
  const second = sides[2 * edge + 1]
  return triangleAreas[triangleOf(sides[2 * edge])] + (second < 0 ? 0 : triangleAreas[triangleOf(second)])
}
