// Corner 3t + k is corner k of triangle t. It also names the side that runs from there to the next corner.
import { KeyTable } from './key-table.js'

export interface Edges {
  count: number
  /** Two particles each. */
  ends: Int32Array
  /** Two corners each: the first two sides along the edge. The second is −1 on a border. */
  sides: Int32Array
  /** The edge along each corner's side. */
  edgeOf: Int32Array
}

export function triangleOf(corner: number): number {
  return (corner / 3) | 0
}
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1
}
export function previousCorner(corner: number): number {
  return corner % 3 === 0 ? corner + 2 : corner - 1
}

/** The side of the neighbouring triangle that lies along a side, or −1. */
export function twinSide({ sides, edgeOf }: Edges, corner: number): number {
  const at = 2 * edgeOf[corner]
  if (sides[at] === corner) return sides[at + 1]
  return sides[at + 1] === corner ? sides[at] : -1
}

export function findEdges(triangles: Int32Array): Edges {
  const table = new KeyTable(triangles.length)
  const ends = new Int32Array(2 * triangles.length)
  const sides = new Int32Array(2 * triangles.length).fill(-1)
  const edgeOf = new Int32Array(triangles.length)
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner]
    const b = triangles[nextCorner(corner)]
    const edge = a < b ? table.add(a, b, 0) : table.add(b, a, 0)
    edgeOf[corner] = edge
    if (sides[2 * edge] < 0) {
      sides[2 * edge] = corner
      ends[2 * edge] = a
      ends[2 * edge + 1] = b
    } else if (sides[2 * edge + 1] < 0) {
      sides[2 * edge + 1] = corner
    }
  }
  const { count } = table
  return { count, ends: ends.slice(0, 2 * count), sides: sides.slice(0, 2 * count), edgeOf }
}
