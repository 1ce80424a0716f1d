import { DraperyError } from '../errors.js'
import type { CheckedCloth } from '../input/cloth-options.js'
import { MAX_PARTICLES, MAX_VERTICES } from '../input/limits.js'
import { type CheckedMesh, checkCount } from '../input/mesh.js'
import { Bond } from '../mesh/bond.js'
import { type WeldedMesh, weldMesh } from '../mesh/welded-mesh.js'
import { finestCount } from '../refine/refiner.js'
import { remesh } from '../remesh/remesh.js'
import type { Arena } from '../wasm/arena.js'
import { checkDrawnSize } from './detail.js'

/** Welds a mesh, evens it out if asked to, and finds its warp and weft. `room` is the particles that the world can take. */
export function weaveCloth(
  arena: Arena,
  mesh: CheckedMesh,
  { refine: { levels }, smooth }: CheckedCloth,
  room: number,
  edgeLength?: number,
): Bond {
  const given = weldMesh(arena, mesh, edgeLength ? MAX_VERTICES : room)
  if (!given) {
    const message = `mesh has over ${room} particles, which is all that is left of a world's ${MAX_PARTICLES}. Use a coarser mesh, or edgeLength.`
    throw new DraperyError('limit-exceeded', message)
  }
  checkDrawnSize(given.input.faceCount, edgeLength ? 0 : levels, smooth)
  findWeave(arena, given, mesh.uvs)
  const bond = edgeLength ? remesh(arena, given, edgeLength, room) : new Bond(given)
  checkCount(
    `At refine.levels ${levels} the mesh would have`,
    finestCount(bond.mesh.surface, levels),
    'particles',
    room,
  )
  if (edgeLength) findWeave(arena, bond.mesh)
  return bond
}

function findWeave(arena: Arena, { input, surface }: WeldedMesh, uvs?: ArrayLike<number>): void {
  arena.build((scratch) => arena.heap.kernels.findQuads(surface.at, input.at, uvs ? scratch.floats(uvs) : 0))
  arena.build(() => arena.heap.kernels.chooseBases(surface.at))
}
