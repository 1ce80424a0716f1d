import type { LinkTable } from '../bricks/link-table.js'
import type { PointTable } from '../bricks/point-table.js'
import type { Settings } from '../input/network-options.js'
import { resized } from '../resize.js'
import type { Grid } from '../types.js'
import { Vector } from '../vector.js'
import { CellTable, NONE } from './cell-table.js'
import { areNeighbours, Signatures } from './signatures.js'

/** The part of a network's state that the grid reads. */
interface GridState {
  readonly points: PointTable
  readonly links: LinkTable
  readonly settings: Settings
}

/** Offsets to 13 of the 26 cells around a cell. The other 13 look this way, so each two cells meet once. */
const AHEAD: Int32Array = Int32Array.from(
  [-1, 0, 1]
    .flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])))
    .slice(14)
    .flat(),
)

const span: Vector = new Vector()

/** Finds the points that touch. A cell is as wide as the contact distance, so they share one, or lie in adjacent ones. */
export class UniformGrid implements Grid {
  cellSize: number = 0
  tested: Uint8Array = new Uint8Array()
  pairCount: number = 0
  pairs: Uint32Array = new Uint32Array()
  readonly #state: GridState
  readonly #table: CellTable = new CellTable()
  readonly #signatures: Signatures = new Signatures()
  /** The points of a cell form a list: its first for each cell, and the next for each point. */
  #first: Int32Array = new Int32Array()
  #next: Int32Array = new Int32Array()

  constructor(state: GridState) {
    this.#state = state
  }

  get cellCount(): number {
    return this.#table.count
  }

  get cells(): Int32Array {
    return this.#table.coordinates
  }

  search(): number {
    const { points, settings } = this.#state
    this.pairCount = this.#table.count = 0
    if (!settings.selfCollision) return 0
    this.cellSize = settings.selfCollision.distance
    if (points.count > this.#next.length) this.#grow(points.count)
    this.#sortIntoCells()
    for (let cell = 0; cell < this.#table.count; cell++) this.#searchAround(cell, settings.selfCollision.neighbours)
    return this.pairCount
  }

  #grow(count: number): void {
    this.#table.grow(count)
    this.#signatures.grow(count)
    this.#first = resized(this.#first, count)
    this.#next = resized(this.#next, count)
    this.tested = resized(this.tested, count)
  }

  #sortIntoCells(): void {
    const { points } = this.#state
    this.#table.clear()
    this.#first.fill(NONE)
    this.tested.fill(0)
    for (let i = 0; i < points.count; i++) {
      const { x, y, z } = span.load(points.positions, i).scale(1 / this.cellSize)
      const cell = this.#table.findOrAdd(Math.floor(x) | 0, Math.floor(y) | 0, Math.floor(z) | 0)
      if (this.#first[cell] === NONE) this.#signatures.start(cell, points, i)
      else this.#signatures.include(cell, points, i)
      this.#next[i] = this.#first[cell]
      this.#first[cell] = i
    }
  }

  #searchAround(cell: number, reach: number): void {
    const table = this.#table
    const x = table.coordinates[3 * cell]
    const y = table.coordinates[3 * cell + 1]
    const z = table.coordinates[3 * cell + 2]
    if (!this.#signatures.onlyNeighbours(cell, cell, reach)) this.#testPoints(cell, cell, reach)
    for (let k = 0; k < AHEAD.length; k += 3) {
      const other = table.find((x + AHEAD[k]) | 0, (y + AHEAD[k + 1]) | 0, (z + AHEAD[k + 2]) | 0)
      if (other !== NONE && !this.#signatures.onlyNeighbours(cell, other, reach)) this.#testPoints(cell, other, reach)
    }
  }

  #testPoints(cell: number, other: number, reach: number): void {
    const { points, links } = this.#state
    const next = this.#next
    this.tested[cell] = this.tested[other] = 1
    for (let a = this.#first[cell]; a !== NONE; a = next[a]) {
      for (let b = cell === other ? next[a] : this.#first[other]; b !== NONE; b = next[b]) {
        const touches = span.between(points.positions, a, b).dot(span) < this.cellSize * this.cellSize
        if (touches && !areNeighbours(points, a, b, reach) && !links.joins(a, b)) this.#addPair(a, b)
      }
    }
  }

  #addPair(a: number, b: number): void {
    const end = 2 * this.pairCount++
    if (end === this.pairs.length) this.pairs = resized(this.pairs, 2 * end + 32)
    this.pairs[end] = Math.min(a, b)
    this.pairs[end + 1] = Math.max(a, b)
  }
}
