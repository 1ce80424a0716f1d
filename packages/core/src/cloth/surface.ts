import type { InputRecord } from '../generated/records.js'
import type { Surface } from '../types.js'
import type { ClothState } from './cloth-state.js'

/** A copy of the triangles that are simulated now, in world space. */
export function readSurface({ body, mesh: { input }, settings }: ClothState): Surface {
  const { heap, count, surface } = body
  const inWorld = (
    points: number,
    { originX, originY, originZ }: Pick<InputRecord, `origin${'X' | 'Y' | 'Z'}`>,
  ): Float32Array => {
    const origin = [originX, originY, originZ]
    const local = heap.floats(points, 4 * count)
    return new Float32Array(3 * count).map((_, i) => local[i + Math.floor(i / 3)] + origin[i % 3])
  }
  return {
    positions: inWorld(body.positions, body),
    restPositions: inWorld(surface.rest, input),
    indices: new Uint32Array(heap.ints(surface.triangles, 3 * surface.triangleCount)),
    masses: heap.floats(surface.particleAreas, count).map((area) => area * settings.fabric.density),
  }
}
