import { LOOSE, type PointTable } from '../bricks/point-table.js'
import { resized } from '../resize.js'

/** Whether two points are of one sheet or chain, and within `reach` rows and columns of each other. */
export function areNeighbours({ pieces, columns, rows }: PointTable, a: number, b: number, reach: number): boolean {
  if (pieces[a] !== pieces[b] || pieces[a] === LOOSE) return false
  return Math.abs(columns[a] - columns[b]) <= reach && Math.abs(rows[a] - rows[b]) <= reach
}

/**
 * A cell's topological signature says where on the mesh its points lie: their piece, and the range of their columns
 * and rows. Where cloth is flat, nearby cells hold only neighbours, and one comparison spares testing all their points.
 */
export class Signatures {
  /** `LOOSE` if the points are not all of one piece. */
  private pieces: Int32Array = new Int32Array()
  private left: Int32Array = new Int32Array()
  private right: Int32Array = new Int32Array()
  private top: Int32Array = new Int32Array()
  private bottom: Int32Array = new Int32Array()

  grow(cells: number): void {
    for (const name of ['pieces', 'left', 'right', 'top', 'bottom'] as const) this[name] = resized(this[name], cells)
  }

  start(cell: number, { pieces, columns, rows }: PointTable, point: number): void {
    this.pieces[cell] = pieces[point]
    this.left[cell] = this.right[cell] = columns[point]
    this.top[cell] = this.bottom[cell] = rows[point]
  }

  include(cell: number, { pieces, columns, rows }: PointTable, point: number): void {
    if (this.pieces[cell] !== pieces[point]) this.pieces[cell] = LOOSE
    this.left[cell] = Math.min(this.left[cell], columns[point])
    this.right[cell] = Math.max(this.right[cell], columns[point])
    this.top[cell] = Math.min(this.top[cell], rows[point])
    this.bottom[cell] = Math.max(this.bottom[cell], rows[point])
  }

  /** Whether every point of one cell is a neighbour of every point of the other. */
  onlyNeighbours(a: number, b: number, reach: number): boolean {
    const { pieces, left, right, top, bottom } = this
    if (pieces[a] !== pieces[b] || pieces[a] === LOOSE) return false
    return Math.max(right[a] - left[b], right[b] - left[a], bottom[a] - top[b], bottom[b] - top[a]) <= reach
  }
}
