// A cloth's springs as they are tuned now, out of their SIMD lanes and in the order in which they are solved, for a
// back end that solves them elsewhere. kernels/records/springs.ts says what each number means.

import {
  BatchRecord,
  RowRecord,
  StencilsRecord,
  TermRecord,
  TethersRecord,
  ThreadsRecord,
} from '../generated/records.js'
import type { ClothState } from './cloth-state.js'

const LANES: number = 4

/** List i has the particles from `starts[i]` up to `starts[i + 1]`. */
export interface ParticleLists {
  starts: number[]
  particles: number[]
}

export interface StencilList extends ParticleLists {
  /** For each entry of `particles`. */
  weights: number[]
  gains: number[]
  /** For each stencil. */
  rests: number[]
  firmness: number[]
}

/** Each has a number for each entry of `particles`: its own, or that of the spring that leads to it. */
export interface ThreadList extends ParticleLists {
  inverseMasses: number[]
  restSquares: number[]
  compliances: number[]
}

/** The bends, and then the diagonals. */
export function listStencils({ body: { count, heap }, constraints: { springs }, settings }: ClothState): StencilList {
  const list: StencilList = { starts: [0], particles: [], weights: [], gains: [], rests: [], firmness: [] }
  const { bends, diagonals } = springs.sets
  const { f32 } = heap
  const [batch, term] = [new BatchRecord(heap, 0), new TermRecord(heap, 0)]
  for (const at of settings.fabric.shear > 0 ? [...bends, diagonals] : bends) {
    const { arity, batchCount, batches, particles } = new StencilsRecord(heap, at)
    const lanes = heap.ints(particles, LANES * arity * batchCount)
    for (let index = 0; index < batchCount; index++) {
      batch.at = batches + index * (BatchRecord.bytes + arity * TermRecord.bytes)
      for (let lane = 0; lane < LANES; lane++) {
        if (lanes[LANES * arity * index + lane] === count) continue
        for (let k = 0; k < arity; k++) {
          term.at = batch.at + BatchRecord.bytes + k * TermRecord.bytes
          list.particles.push(lanes[LANES * (arity * index + k) + lane])
          list.weights.push(f32[term.weightsAt + lane])
          list.gains.push(f32[term.gainsAt + lane])
        }
        list.rests.push(f32[batch.restsAt + lane])
        list.firmness.push(f32[batch.firmnessAt + lane])
        list.starts.push(list.particles.length)
      }
    }
  }
  return list
}

export function listThreads({ body: { count, heap }, constraints: { springs } }: ClothState): ThreadList {
  const list: ThreadList = { starts: [0], particles: [], inverseMasses: [], restSquares: [], compliances: [] }
  const { bundleCount, particles, rows, starts } = new ThreadsRecord(heap, springs.sets.threads)
  const bounds = heap.ints(starts, bundleCount + 1)
  const lanes = heap.ints(particles, bounds[bundleCount])
  const { f32 } = heap
  const row = new RowRecord(heap, 0)
  for (let bundle = 0; bundle < bundleCount; bundle++) {
    for (let lane = 0; lane < LANES; lane++) {
      const first = bounds[bundle] + lane
      if (lanes[first] === count) continue
      for (let i = first; i < bounds[bundle + 1] && (i === first || lanes[i] !== lanes[i - LANES]); i += LANES) {
        row.at = rows + Math.floor(i / LANES) * RowRecord.bytes
        list.particles.push(lanes[i])
        list.inverseMasses.push(f32[row.inverseMassesAt + lane])
        list.restSquares.push(f32[row.restSquaresAt + lane])
        list.compliances.push(f32[row.compliancesAt + lane])
      }
      list.starts.push(list.particles.length)
    }
  }
  return list
}

/** None, one or two sets, the nearer first. The views last until the next allocation. */
export function listTethers({ body }: ClothState): { anchors: Int32Array; lengths: Float32Array }[] {
  const { count, heap } = body
  const sets: ReturnType<typeof listTethers> = []
  for (const set = new TethersRecord(heap, body.tethers); set.at !== 0; set.at = set.next)
    sets.push({ anchors: heap.ints(set.anchors, count), lengths: heap.floats(set.lengths, count) })
  return sets
}
