import type { Body } from '../body/body.js'
import { type InputRecord, StencilsRecord, ThreadsRecord } from '../generated/records.js'
import type { DrawnMoment, Inspection, Surface } from '../types.js'
import type { Heap } from '../wasm/heap.js'
import type { ClothState } from './cloth-state.js'

/** A copy of the triangles that are simulated now, in world space. */
export function readSurface({ body, mesh: { input }, settings }: ClothState): Surface {
  const { heap, count, surface } = body
  return {
    positions: inWorld(body, body.positions, body),
    restPositions: inWorld(body, surface.rest, input),
    indices: new Uint32Array(heap.ints(surface.triangles, 3 * surface.triangleCount)),
    masses: heap.floats(surface.particleAreas, count).map((area) => area * settings.fabric.density),
  }
}

/** A copy of one point for each of a body's particles, which lie about `origin`. */
function inWorld(
  { heap, count }: Body,
  points: number,
  origin: Pick<InputRecord, `origin${'X' | 'Y' | 'Z'}`>,
): Float32Array {
  const shift = [origin.originX, origin.originY, origin.originZ]
  const local = heap.floats(points, 4 * count)
  return new Float32Array(3 * count).map((_, i) => local[i + Math.floor(i / 3)] + shift[i % 3])
}

export function inspect(cloth: ClothState, moment?: DrawnMoment): Inspection {
  const { body } = cloth
  const { heap, count, stamp } = body
  cloth.constraints.springs.weave(body.surface, cloth.settings.fabric)
  const { threads, diagonals, bends } = cloth.constraints.springs.sets
  const splits = heap.ints(body.splits, 2 * count)
  const levels = new Uint8Array(count)
  for (let i = body.surface.baseCount; i < count; i++)
    levels[i] = Math.max(levels[splits[2 * i]], levels[splits[2 * i + 1]]) + 1
  return {
    ...readSurface(cloth),
    drawnPositions: inWorld(body, moment ? cloth.drawing.particlesAt(moment) : body.positions, body),
    levels,
    touching: Uint8Array.from(heap.ints(body.touched, count), (last) => Number(last === stamp)),
    stretch: Uint32Array.from(threadEnds(new ThreadsRecord(heap, threads))),
    shear: Uint32Array.from(stencilEnds(heap, diagonals, count)),
    bend: Uint32Array.from(bends.flatMap((at) => stencilEnds(heap, at, count))),
  }
}

function threadEnds({ bundleCount, heap, particles, rests, starts }: ThreadsRecord): number[] {
  const size = heap.ints(starts, bundleCount + 1)[bundleCount]
  const lanes = heap.ints(particles, size)
  const ends: number[] = []
  heap.floats(rests, size).forEach((rest, i) => {
    if (rest > 0) ends.push(lanes[i - 4], lanes[i])
  })
  return ends
}

/** The outer particles of a stencil are its last two. */
function stencilEnds(heap: Heap, at: number, idle: number): number[] {
  const { arity, batchCount, particles } = new StencilsRecord(heap, at)
  const terms = heap.ints(particles, 4 * arity * batchCount)
  return [...terms].flatMap((last, i) => (last !== idle && (i >> 2) % arity === arity - 1 ? [terms[i - 4], last] : []))
}
