// Joins the vertices that lie at one place, by way of a hashed grid.
import { Ints } from '../lib/arrays'
import { KeyTable } from '../lib/key-table'
import { minus, plus, splat } from '../lib/lanes'
import { KEPT, newBlanks, newInts, newRecord, SCRATCH } from '../lib/memory'
import { distance, length, scaled, xOf, yOf, zOf } from '../lib/point'
import { Input } from '../records/surface'

/** Tolerances across a cell of the grid. Few vertices are then near a wall, where the next cell counts too. */
const CELL: f32 = 32
/** Cells by which the grid is shifted, so that round coordinates do not lie on its walls. */
const GRID_OFFSET: f32 = 0.382

/** Sets `particleOf` and `vertexOf`. It stops as soon as it has found more particles than `limit`. */
export function weld(input: Input, tolerance: f32, limit: i32): void {
  const capacity = min(input.vertexCount, limit + 1)
  const particleOf = newBlanks(input.vertexCount, KEPT)
  input.particleOf = particleOf
  input.vertexOf = newInts(capacity, KEPT)
  for (let corner = 0; corner < 3 * input.faceCount; corner++) particleOf[input.faces[corner]] = 0

  const grid = PointGrid.over(input, tolerance, capacity)
  for (let vertex = 0; vertex < input.vertexCount; vertex++) {
    if (particleOf[vertex] < 0) continue
    const known = grid.find(vertex)
    particleOf[vertex] = known >= 0 ? known : grid.add(vertex)
    if (input.particleCount > limit) return
  }
  // A vertex that no face uses may still lie on one that is used, as at the poles of three's sphere.
  for (let vertex = 0; vertex < input.vertexCount; vertex++) {
    if (particleOf[vertex] < 0 && length(grid.offsetOf(vertex)) <= 2 * input.size)
      particleOf[vertex] = grid.find(vertex)
  }
}

@unmanaged
class PointGrid {
  input: Input
  tolerance: f32
  cells: KeyTable
  /** The particles of a cell are a chain, from its last through `earlier` to −1. */
  last: Ints
  earlier: Ints

  static over(input: Input, tolerance: f32, capacity: i32): PointGrid {
    const grid = newRecord<PointGrid>(SCRATCH)
    grid.input = input
    grid.tolerance = tolerance
    grid.cells = KeyTable.holding(capacity)
    grid.last = newBlanks(capacity, SCRATCH)
    grid.earlier = newInts(capacity, SCRATCH)
    return grid
  }

  /** The particle within tolerance of a vertex, or −1. */
  find(vertex: i32): i32 {
    const place = this.placeOf(vertex)
    const low = f32x4.floor(minus(place, splat(1 / CELL)))
    const high = plus(place, splat(1 / CELL))
    for (let x = xOf(low); x <= xOf(high); x++) {
      for (let y = yOf(low); y <= yOf(high); y++) {
        for (let z = zOf(low); z <= zOf(high); z++) {
          const particle = this.search(this.cells.find(i32(x), i32(y), i32(z)), vertex)
          if (particle >= 0) return particle
        }
      }
    }
    return -1
  }

  /** Makes a vertex a new particle. */
  add(vertex: i32): i32 {
    const corner = f32x4.floor(this.placeOf(vertex))
    const cell = this.cells.add(i32(xOf(corner)), i32(yOf(corner)), i32(zOf(corner)))
    const particle = this.input.particleCount++
    this.input.vertexOf[particle] = vertex
    this.earlier[particle] = this.last[cell]
    this.last[cell] = particle
    return particle
  }

  offsetOf(vertex: i32): v128 {
    return minus(this.input.points[vertex], this.input.points[this.input.faces[0]])
  }

  /** In cells. */
  private placeOf(vertex: i32): v128 {
    return plus(scaled(this.offsetOf(vertex), 1 / (CELL * this.tolerance)), splat(GRID_OFFSET))
  }

  private search(cell: i32, vertex: i32): i32 {
    const points = this.input.points
    for (let particle = cell < 0 ? -1 : this.last[cell]; particle >= 0; particle = this.earlier[particle]) {
      if (distance(points[vertex], points[this.input.vertexOf[particle]]) <= this.tolerance) return particle
    }
    return -1
  }
}
