import { Heap } from './heap.js'

let heap: Heap | undefined

/** Kernels for the work that belongs to no world. The first call makes them. */
export function scratchHeap(): Heap {
  heap ??= new Heap()
  return heap
}
