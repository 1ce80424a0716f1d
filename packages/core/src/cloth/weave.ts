import { DraperyError } from '../errors.js'
import type { CheckedCloth } from '../input/cloth-options.js'
import { MAX_PARTICLES } from '../input/limits.js'
import { type CheckedMesh, checkCount } from '../input/mesh.js'
import { type WeldedMesh, weldMesh } from '../mesh/welded-mesh.js'
import { finestCount } from '../refine/refiner.js'
import type { Arena } from '../wasm/arena.js'
import { checkDrawnSize } from './detail.js'

/** Welds a mesh and finds its warp and weft. `room` is the number of particles that the world can still take. */
export function weaveCloth(
  arena: Arena,
  mesh: CheckedMesh,
  { refine: { levels }, smooth }: CheckedCloth,
  room: number,
): WeldedMesh {
  const welded = weldMesh(arena, mesh, room)
  if (!welded) {
    const message = `mesh has over ${room} particles, which is all that is left of a world's ${MAX_PARTICLES}. Use a coarser mesh.`
    throw new DraperyError('limit-exceeded', message)
  }
  const { input, surface } = welded
  checkCount(`At refine.levels ${levels} the mesh would have`, finestCount(surface, levels), 'particles', room)
  checkDrawnSize(input.faceCount, levels, smooth)
  arena.build((scratch) => arena.heap.kernels.findQuads(surface.at, input.at, mesh.uvs ? scratch.floats(mesh.uvs) : 0))
  arena.build(() => arena.heap.kernels.chooseBases(surface.at))
  return welded
}
