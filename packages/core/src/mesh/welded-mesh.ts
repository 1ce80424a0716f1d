import { DraperyError } from '../errors.js'
import { InputRecord, SurfaceRecord } from '../generated/records.js'
import { MAX_SIZE, MIN_SIZE } from '../input/limits.js'
import type { CheckedMesh } from '../input/mesh.js'
import { FLOAT32_NOISE, WELD_SHARE } from '../tolerances.js'
import type { Arena } from '../wasm/arena.js'

/** The user's mesh, and the clean surface of particles that stands for it. */
export interface WeldedMesh {
  input: InputRecord
  surface: SurfaceRecord
  /** From its first new shape on: room for the coordinates, and an input with no points, to measure them in. */
  staging?: { coordinates: number; trial: InputRecord }
}

/** Returns nothing if there are more particles than `room`. */
export function weldMesh(arena: Arena, { positions, indices }: CheckedMesh, room: number): WeldedMesh | undefined {
  const { heap } = arena
  const input = arena.record(InputRecord)
  input.vertexCount = positions.length / 3
  input.faceCount = indices.length / 3
  input.faces = arena.ints(indices)
  input.points = arena.points(input.vertexCount)
  arena.build((scratch) => localize(input, scratch.doubles(positions)))

  const noise = positions instanceof Float32Array ? Math.min(input.reach * FLOAT32_NOISE, 1e-3 * input.size) : 0
  arena.build(() => heap.kernels.weld(input.at, Math.max(input.size * WELD_SHARE, noise), room))
  if (input.particleCount > room) return undefined
  const surface = new SurfaceRecord(
    heap,
    arena.build(() => heap.kernels.buildSurface(input.at)),
  )
  if (surface.triangleCount === 0) throw collapsed()
  return { input, surface }
}

/** Gives the input's vertices new places, and the particles with them. A bad size changes nothing. */
export function reshapeMesh(arena: Arena, mesh: WeldedMesh, positions: ArrayLike<number>): void {
  const { heap } = arena
  const { input, surface } = mesh
  mesh.staging ??= { coordinates: arena.doubles(positions), trial: arena.record(InputRecord) }
  const { coordinates, trial } = mesh.staging
  heap.f64.set(positions, coordinates >> 3)
  trial.faces = input.faces
  trial.faceCount = input.faceCount
  localize(trial, coordinates)
  localize(input, coordinates)
  heap.kernels.takeRest(surface.at, input.at)
}

function localize(input: InputRecord, coordinates: number): void {
  input.heap.kernels.localize(input.at, coordinates)
  checkSize(input.size)
}

/** Takes the diagonal of a mesh's box. */
export function checkSize(size: number): void {
  if (!(size >= MIN_SIZE && size <= MAX_SIZE)) refuseSize(size)
}

function refuseSize(size: number): never {
  if (size === 0) throw collapsed()
  const message = `The mesh is ${size} m across, but must be from ${MIN_SIZE} to ${MAX_SIZE}. Scale it to metres.`
  throw new DraperyError('limit-exceeded', message)
}

function collapsed(): DraperyError {
  const message = 'The mesh has no triangle whose three corners are apart. Check its positions and indices.'
  return new DraperyError('invalid-mesh', message)
}

/** Pairs triangles into quads, along the `uvs` if there are any, and chooses where each is first cut when it is refined. */
export function findWeave(arena: Arena, { input, surface }: WeldedMesh, uvs?: ArrayLike<number>): void {
  arena.build((scratch) => arena.heap.kernels.findQuads(surface.at, input.at, uvs ? scratch.floats(uvs) : 0))
  arena.build(() => arena.heap.kernels.chooseBases(surface.at))
}
