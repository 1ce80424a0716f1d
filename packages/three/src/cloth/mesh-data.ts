import type { BufferGeometry } from 'three'
import { DraperyError, type MeshData } from '#core'
import { readAttribute } from '../points.js'

/** A geometry as the core takes it, in its own frame. */
export function meshDataOf({
  attributes: { position, uv },
  index,
}: BufferGeometry): MeshData & { positions: Float64Array } {
  if (!position) throw new DraperyError('invalid-mesh', 'The geometry is empty; give it a position attribute.')
  // UVs are only a hint of the weave, so broken ones are left out.
  const uvs = uv?.count === position.count ? readAttribute(uv, 2) : undefined
  return {
    positions: readAttribute(position, 3),
    indices: index?.array,
    uvs: uvs?.every(Number.isFinite) ? uvs : undefined,
  }
}
