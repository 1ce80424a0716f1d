import { DraperyError } from '../../errors.js'
import { RemeshedRecord } from '../../generated/records.js'
import { checkNumber } from '../../input/checks.js'
import { MAX_SIZE } from '../../input/limits.js'
import type { CheckedMesh } from '../../input/mesh.js'
import type { Option } from '../../input/options.js'
import { findWeave, type WeldedMesh, weldMesh } from '../../mesh/welded-mesh.js'
import type { Arena } from '../../wasm/arena.js'
import type { Feature } from '../feature.js'
import { ProxyMesh } from './proxy-mesh.js'

/** The area of a particle in a mesh of equilateral triangles, over the square of their side. */
const PARTICLE_AREA: number = 0.866
/** On the way to an even mesh it may have this many times the particles. */
const PEAK_FACTOR: number = 4

export const EDGE_LENGTH: Option<number, number | undefined> = {
  default: undefined,
  live: false,
  gpu: (metres?: number) => metres !== undefined && 'edgeLength',
  read: (metres) => (metres === undefined ? metres : checkNumber('edgeLength', metres, 1e-9, MAX_SIZE)),
}

export const proxyFeature: Feature<{ edgeLength: number | undefined }> = {
  plan(plan, { edgeLength }, arena, room): void {
    if (edgeLength) plan.vertexMap = remesh(arena, plan.vertexMap.given, edgeLength, room)
  },
}

/** Builds an even mesh on the user's. `room` is the number of particles that it may have. */
function remesh(arena: Arena, given: WeldedMesh, edgeLength: number, room: number): ProxyMesh {
  const { heap } = arena
  const { input, surface } = given
  arena.build(() => heap.kernels.measureAreas(surface.at))
  const area = heap.floats(surface.triangleAreas, surface.triangleCount).reduce((sum, part) => sum + part, 0)
  const least = Math.max(Math.sqrt(area / (PARTICLE_AREA * room)), input.size / room)
  const work = arena.branch()
  const limit = surface.particleCount + PEAK_FACTOR * room
  const at = edgeLength < least ? 0 : work.build(() => heap.kernels.remesh(surface.at, edgeLength, limit))
  const remeshed = new RemeshedRecord(heap, at)
  const mesh = at && weldMesh(arena, readRemeshed(remeshed, given), room)
  if (!mesh) {
    const cure = (1.3 * Math.max(least, edgeLength)).toPrecision(2)
    const message = `edgeLength is ${edgeLength}, which gives more than the ${room} particles that there is room for. Use ${cure} or more.`
    throw new DraperyError('limit-exceeded', message)
  }
  const proxy = new ProxyMesh(given, mesh, remeshed)
  work.free()
  findWeave(arena, mesh)
  return proxy
}

/** In world space, as a user would give it. */
function readRemeshed(remeshed: RemeshedRecord, { input }: WeldedMesh): CheckedMesh {
  const { heap, pointCount, points, triangleCount, triangles } = remeshed
  const origin = [input.originX, input.originY, input.originZ]
  const coordinate = (_: number, i: number): number => heap.f32[(points >> 2) + i + Math.floor(i / 3)] + origin[i % 3]
  const positions = new Float64Array(3 * pointCount).map(coordinate)
  return { positions, indices: heap.ints(triangles, 3 * triangleCount).slice() }
}
