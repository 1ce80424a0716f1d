import { Floats, Ints } from './arrays'
import { newFloats, newInts, newRecord, SCRATCH } from './memory'

/** A binary heap of integers, which gives back the one of least priority. */
@unmanaged
export class MinHeap {
  size: i32
  values: Ints
  priorities: Floats

  static holding(capacity: i32): MinHeap {
    const heap = newRecord<MinHeap>(SCRATCH)
    heap.values = newInts(capacity, SCRATCH)
    heap.priorities = newFloats(capacity, SCRATCH)
    return heap
  }

  push(value: i32, priority: f32): void {
    let at = this.size++
    for (; at > 0 && this.priorities[(at - 1) >> 1] > priority; at = (at - 1) >> 1) this.move((at - 1) >> 1, at)
    this.values[at] = value
    this.priorities[at] = priority
  }

  pop(): i32 {
    const least = this.values[0]
    const last = --this.size
    let at = 0
    for (let child = 1; child < last; child = 2 * at + 1) {
      child += i32(child + 1 < last && this.priorities[child + 1] < this.priorities[child])
      if (this.priorities[child] >= this.priorities[last]) break
      this.move(child, at)
      at = child
    }
    this.move(last, at)
    return least
  }

  private move(from: i32, to: i32): void {
    this.values[to] = this.values[from]
    this.priorities[to] = this.priorities[from]
  }
}
