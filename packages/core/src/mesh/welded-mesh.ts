import { DraperyError } from '../errors.js'
import { InputRecord, SurfaceRecord } from '../generated/records.js'
import { MAX_SIZE, MIN_SIZE } from '../input/limits.js'
import type { CheckedMesh } from '../input/mesh.js'
import type { Arena } from '../wasm/arena.js'

/** Vertices are one if they are closer than this share of the mesh's size. */
const TOLERANCE: number = 1e-5
/** Two steps of a 32-bit float, as a share of its value: rounding alone opens a seam by this much. */
const FLOAT32_NOISE: number = 2 ** -22

/** The user's mesh, and the clean surface of particles that stands for it. */
export interface WeldedMesh {
  input: InputRecord
  surface: SurfaceRecord
}

/** Returns nothing if there are more particles than `room`. */
export function weldMesh(arena: Arena, { positions, indices }: CheckedMesh, room: number): WeldedMesh | undefined {
  const { heap } = arena
  const input = arena.record(InputRecord)
  input.vertexCount = positions.length / 3
  input.faceCount = indices.length / 3
  input.faces = arena.ints(indices)
  input.points = arena.points(input.vertexCount)
  localize(arena, input, positions)

  const noise = positions instanceof Float32Array ? Math.min(input.reach * FLOAT32_NOISE, 1e-3 * input.size) : 0
  arena.build(() => heap.kernels.weld(input.at, Math.max(input.size * TOLERANCE, noise), room))
  if (input.particleCount > room) return undefined
  const surface = new SurfaceRecord(
    heap,
    arena.build(() => heap.kernels.buildSurface(input.at)),
  )
  if (surface.triangleCount === 0) throw collapsed()
  return { input, surface }
}

/** Gives the input's vertices new places, and the particles with them. A bad size changes nothing. */
export function reshapeMesh(arena: Arena, { input, surface }: WeldedMesh, positions: ArrayLike<number>): void {
  const { heap } = arena
  arena.build((scratch) => {
    const trial = scratch.record(InputRecord)
    heap.copy(trial.at, input.at, InputRecord.bytes)
    trial.points = scratch.points(input.vertexCount)
    localize(scratch, trial, positions)
  })
  localize(arena, input, positions)
  heap.kernels.takeRest(surface.at, input.at)
}

function localize(arena: Arena, input: InputRecord, positions: ArrayLike<number>): void {
  arena.build((scratch) => arena.heap.kernels.localize(input.at, scratch.doubles(positions)))
  if (input.size === 0) throw collapsed()
  if (input.size >= MIN_SIZE && input.size <= MAX_SIZE) return
  const message = `The mesh is ${input.size} m across, but must be from ${MIN_SIZE} to ${MAX_SIZE}. Scale it to metres.`
  throw new DraperyError('limit-exceeded', message)
}

function collapsed(): DraperyError {
  const message = 'The mesh has no triangle whose three corners are apart. Check its positions and indices.'
  return new DraperyError('invalid-mesh', message)
}
