import { DraperyError } from '../errors.js'
import { MAX_PARTICLES } from '../input/limits.js'
import type { CheckedMesh } from '../input/mesh.js'
import { type WeldedMesh, weldMesh } from '../mesh/welded-mesh.js'
import type { Arena } from '../wasm/arena.js'

/** Welds a mesh and finds its warp and weft. `room` is the number of particles that the world can still take. */
export function weaveCloth(arena: Arena, mesh: CheckedMesh, room: number): WeldedMesh {
  const welded = weldMesh(arena, mesh, room)
  if (!welded) {
    const message = `mesh has over ${room} particles, which is all that is left of a world's ${MAX_PARTICLES}. Use a coarser mesh.`
    throw new DraperyError('limit-exceeded', message)
  }
  const { input, surface } = welded
  arena.build((scratch) => arena.heap.kernels.findQuads(surface.at, input.at, mesh.uvs ? scratch.floats(mesh.uvs) : 0))
  return welded
}
