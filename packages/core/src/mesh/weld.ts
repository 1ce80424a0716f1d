import { bounds, type Coordinates, dot } from '../math/points.js'
import { KeyTable } from './key-table.js'

/** Vertices are one if they are closer than this share of the mesh's size. */
const TOLERANCE: number = 1e-5
/** Two steps of a 32-bit float, as a share of its value: rounding alone opens a seam by this much. */
const FLOAT32_NOISE: number = 2 ** -22
/** Tolerances across a cell of the search grid. Few vertices are then near a wall, where the next cell counts too. */
const CELL: number = 32
/** Cells by which the grid is shifted, so that round coordinates do not lie on its walls. */
const GRID_OFFSET: number = 0.382

export interface Welds {
  count: number
  /** The point of each vertex; −1 for one that no triangle uses, unless it lies on a point. */
  pointOf: Int32Array
  /** The first vertex at each point. */
  vertexOf: Int32Array
}

/** Joins the vertices that lie at one place. It stops as soon as it has found more points than `limit`. */
export function weld(positions: Coordinates, indices: Int32Array, limit: number): Welds {
  const { low, high, size } = bounds(positions, indices)
  const magnitude = Math.max(...low.map(Math.abs), ...high.map(Math.abs))
  const noise = positions instanceof Float32Array ? Math.min(magnitude * FLOAT32_NOISE, 1e-3 * size) : 0
  const tolerance = Math.max(size * TOLERANCE, noise, Number.MIN_VALUE)
  const pointOf = new Int32Array(positions.length / 3).fill(-1)
  for (let i = 0; i < indices.length; i++) pointOf[indices[i]] = 0

  const grid = new PointGrid(positions, low, tolerance, Math.min(pointOf.length, limit + 1))
  for (let vertex = 0; vertex < pointOf.length && grid.count <= limit; vertex++) {
    if (pointOf[vertex] === 0) pointOf[vertex] = grid.pointAt(vertex)
  }
  const inBox = (vertex: number): boolean =>
    low.every(
      (least, axis) =>
        positions[3 * vertex + axis] >= least - tolerance && positions[3 * vertex + axis] <= high[axis] + tolerance,
    )
  for (let vertex = 0; vertex < pointOf.length && grid.count <= limit; vertex++) {
    if (pointOf[vertex] < 0 && inBox(vertex)) pointOf[vertex] = grid.find(vertex)
  }
  return { count: grid.count, pointOf, vertexOf: grid.vertexOf.slice(0, grid.count) }
}

class PointGrid {
  count: number = 0
  readonly vertexOf: Int32Array
  private readonly positions: Coordinates
  private readonly corner: number[]
  private readonly tolerance: number
  private readonly cells: KeyTable
  /** The points of a cell are a chain, from its last through `earlier` to −1. */
  private readonly last: Int32Array
  private readonly earlier: Int32Array

  constructor(positions: Coordinates, corner: number[], tolerance: number, capacity: number) {
    this.positions = positions
    this.corner = corner
    this.tolerance = tolerance
    this.cells = new KeyTable(capacity)
    this.vertexOf = new Int32Array(capacity)
    this.last = new Int32Array(capacity).fill(-1)
    this.earlier = new Int32Array(capacity)
  }

  /** The point within tolerance of a vertex, or −1. */
  find(vertex: number): number {
    const x = this.cellOf(vertex, 0)
    const y = this.cellOf(vertex, 1)
    const z = this.cellOf(vertex, 2)
    const reach = 1 / CELL
    for (let i = (x - reach) | 0; i <= x + reach; i++) {
      for (let j = (y - reach) | 0; j <= y + reach; j++) {
        for (let k = (z - reach) | 0; k <= z + reach; k++) {
          const point = this.search(this.cells.find(i, j, k), vertex)
          if (point >= 0) return point
        }
      }
    }
    return -1
  }

  /** The point within tolerance of a vertex, which is new if there was none. */
  pointAt(vertex: number): number {
    const known = this.find(vertex)
    if (known >= 0) return known
    const cell = this.cells.add(this.cellOf(vertex, 0) | 0, this.cellOf(vertex, 1) | 0, this.cellOf(vertex, 2) | 0)
    this.vertexOf[this.count] = vertex
    this.earlier[this.count] = this.last[cell]
    this.last[cell] = this.count
    return this.count++
  }

  private cellOf(vertex: number, axis: number): number {
    return (this.positions[3 * vertex + axis] - this.corner[axis]) / (CELL * this.tolerance) + GRID_OFFSET
  }

  private search(cell: number, vertex: number): number {
    for (let point = cell < 0 ? -1 : this.last[cell]; point >= 0; point = this.earlier[point]) {
      const other = this.vertexOf[point]
      if (dot(this.positions, vertex, other, other) <= this.tolerance ** 2) return point
    }
    return -1
  }
}
