import { KeyTable } from '../lib/key-table'
import { KEPT, newBlanks, newInts } from '../lib/memory'
import { nextCorner, Surface } from '../records/surface'

export function findEdges(surface: Surface): void {
  const triangles = surface.triangles
  const cornerCount = 3 * surface.triangleCount
  const table = KeyTable.holding(cornerCount)
  const edgeOf = newInts(cornerCount, KEPT)
  for (let corner = 0; corner < cornerCount; corner++) {
    const a = triangles[corner]
    const b = triangles[nextCorner(corner)]
    edgeOf[corner] = table.add(min(a, b), max(a, b), 0)
  }

  const ends = newInts(2 * table.count, KEPT)
  const sides = newBlanks(2 * table.count, KEPT)
  for (let corner = 0; corner < cornerCount; corner++) {
    const at = 2 * edgeOf[corner]
    if (sides[at] < 0) {
      sides[at] = corner
      ends[at] = triangles[corner]
      ends[at + 1] = triangles[nextCorner(corner)]
    } else if (sides[at + 1] < 0) {
      sides[at + 1] = corner
    }
  }
  surface.edgeCount = table.count
  surface.edgeOf = edgeOf
  surface.ends = ends
  surface.sides = sides
}
