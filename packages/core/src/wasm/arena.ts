import type { Block, Heap } from './heap.js'

/** Bytes in a point: x, y, z and a zero. */
export const POINT_BYTES: number = 16

/** Room for `count` particles and the idle one after them, in whole batches of four. */
export function padded(count: number): number {
  return (count + 4) & ~3
}

interface RecordClass<Record> {
  new (heap: Heap, at: number): Record
  bytes: number
}

/** Allocations that are freed together. Arrays are known by their addresses, and start as zeros. */
export class Arena {
  readonly heap: Heap
  private readonly blocks: Block[] = []
  private readonly children: Set<Arena> = new Set()
  private freed: boolean = false
  private readonly parent: Arena | undefined

  constructor(heap: Heap, parent?: Arena) {
    this.heap = heap
    this.parent = parent
  }

  /** What lives in an arena is removed by freeing that. */
  get isFreed(): boolean {
    return this.freed
  }

  bytes(count: number): number {
    const block = this.heap.allocate(count)
    this.blocks.push(block)
    return block.at
  }

  /** Room for 32-bit integers or floats. */
  words(count: number): number {
    return this.bytes(4 * count)
  }

  points(count: number): number {
    return this.bytes(POINT_BYTES * count)
  }

  ints(values: ArrayLike<number>): number {
    const at = this.words(values.length)
    this.heap.i32.set(values, at >> 2)
    return at
  }

  floats(values: ArrayLike<number>): number {
    const at = this.words(values.length)
    this.heap.f32.set(values, at >> 2)
    return at
  }

  doubles(values: ArrayLike<number>): number {
    const at = this.bytes(8 * values.length)
    this.heap.f64.set(values, at >> 3)
    return at
  }

  /** Runs kernels that allocate. What they keep goes into this arena, and the rest is freed afterwards. */
  build<Result>(work: (scratch: Arena) => Result): Result {
    const { heap } = this
    const scratch = new Arena(heap)
    const outer = heap.supplier
    heap.supplier = (bytes: number, kept: number): number => (kept ? this : scratch).bytes(bytes)
    try {
      return work(scratch)
    } finally {
      heap.supplier = outer
      scratch.free()
    }
  }

  /** A view of the first of `count` records in a row. */
  record<Record>(Class: RecordClass<Record>, count: number = 1): Record {
    return new Class(this.heap, this.bytes(count * Class.bytes))
  }

  /** An arena that can be freed alone, and is freed with this one. */
  branch(): Arena {
    const child = new Arena(this.heap, this)
    this.children.add(child)
    return child
  }

  /** Builds something in a new branch, which is freed if that fails. */
  attempt<Result>(make: (branch: Arena) => Result): Result {
    const child = this.branch()
    try {
      return make(child)
    } catch (error) {
      child.free()
      throw error
    }
  }

  /** Frees what it holds, and stays in use. */
  clear(): void {
    for (const branch of this.children) branch.free()
    for (const block of this.blocks.splice(0)) this.heap.free(block)
  }

  free(): void {
    this.clear()
    this.freed = true
    this.parent?.children.delete(this)
  }
}
