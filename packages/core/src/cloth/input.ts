// The user's mesh, and the surface of particles that stands for it.
import { DraperyError } from '../errors.js'
import { MAX_PARTICLES, MAX_SIZE, MIN_SIZE } from '../input/limits.js'
import type { CheckedMesh } from '../input/mesh.js'
import type { Coordinates } from '../math/points.js'
import { measureRestShape, type RestShape } from '../mesh/rest-shape.js'
import { buildTopology, particlePositions } from '../mesh/topology.js'
import { findWeave, type Weave } from '../mesh/weave.js'
import { weld } from '../mesh/weld.js'

export interface ClothShape extends RestShape {
  /** xyz of each vertex that is in no triangle. */
  bystanders: Float64Array
}

/** `room` is the number of particles that the world can still take. */
export function weaveCloth(mesh: CheckedMesh, room: number): { weave: Weave; shape: ClothShape } {
  const welds = weld(mesh.positions, mesh.indices, room)
  if (welds.count > room) {
    const message = `mesh has over ${room} particles, which is all that is left of a world's ${MAX_PARTICLES}. Use a coarser mesh.`
    throw new DraperyError('limit-exceeded', message)
  }
  const topology = buildTopology(mesh, welds)
  if (topology.triangles.length === 0) {
    throw new DraperyError(
      'invalid-mesh',
      'mesh has no triangle whose three corners are apart. Check its positions and indices.',
    )
  }
  const weave = findWeave(topology, particlePositions(topology, mesh.positions), mesh.uvs)
  return { weave, shape: measureCloth(weave, mesh.positions) }
}

/** `positions` holds xyz per input vertex. */
export function measureCloth(weave: Weave, positions: Coordinates): ClothShape {
  const rest = measureRestShape(weave, particlePositions(weave, positions))
  if (rest.size < MIN_SIZE || rest.size > MAX_SIZE) {
    const message = `The mesh is ${rest.size} m across, but must be from ${MIN_SIZE} to ${MAX_SIZE}. Scale it to metres.`
    throw new DraperyError('limit-exceeded', message)
  }
  const unused: number[] = []
  weave.particleOf.forEach((particle, vertex) => {
    if (particle < 0) unused.push(vertex)
  })
  return { ...rest, bystanders: particlePositions({ vertexOf: Int32Array.from(unused) }, positions) }
}
