import { resized } from '../resize.js'

export const NONE: number = -1

/** Most cells that are looked up are empty, and a sparse table says so at the first try. */
const SLOTS_PER_CELL: number = 16

/** Numbers the cells that hold a point. It is a hash table, so space has no bounds and empty cells cost nothing. */
export class CellTable {
  count: number = 0
  /** Three whole numbers for each cell. */
  coordinates: Int32Array = new Int32Array()
  /** A cell's number or `NONE`, in a power of two of slots. */
  private slots: Int32Array = new Int32Array()

  grow(cells: number): void {
    this.coordinates = resized(this.coordinates, 3 * cells)
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(SLOTS_PER_CELL * cells)))
  }

  clear(): void {
    this.count = 0
    this.slots.fill(NONE)
  }

  find(x: number, y: number, z: number): number {
    return this.slots[this.slotOf(x, y, z)]
  }

  findOrAdd(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z)
    if (this.slots[slot] !== NONE) return this.slots[slot]
    const cell = this.count++
    this.coordinates[3 * cell] = x
    this.coordinates[3 * cell + 1] = y
    this.coordinates[3 * cell + 2] = z
    this.slots[slot] = cell
    return cell
  }

  /** The slot that has this cell, or else the empty one where it would go. The primes are Teschner's (2003). */
  private slotOf(x: number, y: number, z: number): number {
    const { slots, coordinates } = this
    const last = slots.length - 1
    let slot = (Math.imul(x, 73856093) + Math.imul(y, 19349663) + Math.imul(z, 83492791)) & last
    for (; slots[slot] !== NONE; slot = (slot + 1) & last) {
      const at = 3 * slots[slot]
      if (coordinates[at] === x && coordinates[at + 1] === y && coordinates[at + 2] === z) break
    }
    return slot
  }
}
