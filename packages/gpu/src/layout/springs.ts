// Writes what changes only with a cloth's fabric, rest shape, pins or grabs.
import { type ClothState, listStencils, listTethers, listThreads } from '#core'
import { type Buffers, STENCIL_ROWS } from '../buffers.js'
import { schedule } from './schedule.js'

/** Stencils that one invocation solves in a row. Longer runs save few passes, and leave more of the GPU idle. */
const LONGEST_RUN: number = 32
/** Metres. Stands for Infinity, which a shader need not honour. */
const OUT_OF_REACH: number = 1e15

/** Returns the number of runs in each pass. */
export function writeStencils(cloth: ClothState, { stencils, stencilRuns }: Buffers): number[] {
  const list = listStencils(cloth)
  const passes = schedule(list, cloth.body.count, LONGEST_RUN)
  const runs = passes.flat()
  stencils.reserve(STENCIL_ROWS * list.rests.length)
  stencilRuns.reserve(runs.length)
  let written = 0
  runs.forEach((run, index) => {
    stencilRuns.write(index, written, written + run.length)
    for (const stencil of run) {
      const row = STENCIL_ROWS * written++
      const at = list.starts[stencil]
      const arity = list.starts[stencil + 1] - at
      const writeTerms = (to: number, terms: number[], none: number): void =>
        stencils.write(to, terms[at], terms[at + 1], arity > 2 ? terms[at + 2] : none, arity > 3 ? terms[at + 3] : none)
      writeTerms(row, list.particles, -1)
      writeTerms(row + 1, list.weights, 0)
      writeTerms(row + 2, list.gains, 0)
      stencils.write(row + 3, list.rests[stencil], list.firmness[stencil])
    }
  })
  return passes.map((pass) => pass.length)
}

/** Returns the number of threads in each pass. */
export function writeThreads(cloth: ClothState, { sweeps, threads, threadRuns }: Buffers): number[] {
  const list = listThreads(cloth)
  const { starts, particles, inverseMasses, restSquares, compliances } = list
  const passes = schedule(list, cloth.body.count, 1)
  threads.reserve(particles.length)
  sweeps.reserve(2 * particles.length)
  threadRuns.reserve(starts.length - 1)
  for (let i = 0; i < particles.length; i++)
    threads.write(i, particles[i], inverseMasses[i], restSquares[i], compliances[i])
  for (const [index, thread] of passes.flat(2).entries()) threadRuns.write(index, starts[thread], starts[thread + 1])
  return passes.map((pass) => pass.length)
}

export function writeTethers(cloth: ClothState, { tethers }: Buffers): void {
  const { count, heap } = cloth.body
  const { record } = cloth.constraints.pins
  const pinOf = new Int32Array(count).fill(-1)
  for (const [pin, particle] of heap.ints(record.particles, record.count).entries()) pinOf[particle] = pin
  // The two sets of tethers alternate between substeps, and the farther goes first.
  const [near, far = near] = listTethers(cloth)
  const lengthIn = ({ lengths }: typeof near, particle: number): number => Math.min(lengths[particle], OUT_OF_REACH)
  tethers.reserve(count)
  for (let i = 0; i < count; i++) {
    if (!near || pinOf[i] >= 0) tethers.write(i, pinOf[i], 0, pinOf[i], 0)
    else tethers.write(i, pinOf[far.anchors[i]], lengthIn(far, i), pinOf[near.anchors[i]], lengthIn(near, i))
  }
}

/** A grab that holds a pinned particle pulls nothing. */
export function writeGrabTethers(
  { body, constraints: { grabs } }: ClothState,
  { grabCount, grabTethers }: Buffers,
): void {
  const { count, heap } = body
  grabCount.value = grabs.length
  grabTethers.reserve(grabs.length * count)
  grabs.forEach(({ record }, grab) => {
    const pulls = heap.floats(body.inverseMasses, count)[record.particle] > 0
    heap.floats(record.lengths, count).forEach((length, particle) => {
      grabTethers.write(grab * count + particle, Math.min(pulls ? length : Infinity, OUT_OF_REACH))
    })
  })
}

export function writeFans({ body }: ClothState, { fans }: Buffers): void {
  const { count, heap } = body
  const corners = heap.ints(body.triangles, 3 * body.triangleCount)
  const sizes = new Int32Array(count)
  for (const particle of corners) sizes[particle]++
  fans.reserve(count + corners.length)
  const free = new Int32Array(count)
  for (let particle = 0, row = count; particle < count; row += sizes[particle++]) {
    fans.write(particle, row, row + sizes[particle])
    free[particle] = row
  }
  corners.forEach((particle, corner) => {
    const first = corner - (corner % 3)
    fans.write(free[particle]++, corners[first + ((corner + 1) % 3)], corners[first + ((corner + 2) % 3)])
  })
}
