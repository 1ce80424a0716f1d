// Which faces of a mesh the renderer draws. Cloth meets those, and no others.
import type { InstancedBufferGeometry, InstancedMesh, Mesh, Object3D } from 'three'
import { type Watch, watchGeometry } from '../restarter.js'

/** A run of corners: entries of a geometry's index, or its vertices if it has none. */
interface CornerRange {
  start: number
  count: number
}

/**
 * Whether an object is drawn as the triangles of its geometry. Wide lines, SDF text and splats are meshes too, but
 * their geometry is only a template that a shader moves into place.
 */
export function hasSurface(object: Object3D): object is Mesh {
  const { isMesh, isInstancedMesh, geometry } = object as InstancedMesh
  if (!isMesh || !geometry || 'isMeshLine' in geometry) return false
  return isInstancedMesh || !(geometry as InstancedBufferGeometry).isInstancedBufferGeometry
}

/** Notes all that decides which faces are drawn, and where. */
export function watchDrawnFaces(watch: Watch, { geometry, material }: Mesh): void {
  watchGeometry(watch, geometry)
  watch(geometry.index?.version)
  watchRange(watch, geometry.drawRange)
  if (!Array.isArray(material)) return
  for (const group of geometry.groups) if (material[group.materialIndex ?? 0]) watchRange(watch, group)
}

/** The corners of the drawn faces, as vertex indices; `undefined` if all faces are drawn. */
export function drawnCorners({ geometry, material }: Mesh): number[] | undefined {
  const { drawRange, groups, index, attributes } = geometry
  const total = (index ?? attributes.position).count
  // With several materials, only the groups that have one are drawn.
  const ranges = Array.isArray(material) ? groups.filter((group) => material[group.materialIndex ?? 0]) : [drawRange]
  const isDrawn = new Uint8Array(total)
  for (const { start, count } of ranges) {
    const first = Math.max(start, drawRange.start, 0)
    const end = Math.min(start + count, drawRange.start + drawRange.count, total)
    if (end > first) isDrawn.fill(1, first, end === total && first === 0 ? end : end - ((end - first) % 3))
  }
  if (!isDrawn.includes(0)) return undefined
  const corners: number[] = []
  for (let i = 0; i < total; i++) if (isDrawn[i]) corners.push(index ? index.getX(i) : i)
  return corners
}

function watchRange(watch: Watch, { start, count }: CornerRange): void {
  watch(start)
  // Infinity is no small integer, and storing it would allocate in every frame.
  watch(count === Infinity ? -1 : count)
}
