import type { Heap } from './heap.js'

/** A view of one record of the kernels. The classes that name its fields are generated from kernels/records/. */
export class HeapRecord {
  readonly heap: Heap
  /** Its address. Moving this views another record of the same kind. */
  at: number

  constructor(heap: Heap, at: number) {
    this.heap = heap
    this.at = at
  }

  /** Writes xyz of a vector field, given as its `…At` index. */
  setVector(field: number, x: number, y: number, z: number, w: number = 0): void {
    const { f32 } = this.heap
    f32[field] = x
    f32[field + 1] = y
    f32[field + 2] = z
    f32[field + 3] = w
  }
}
