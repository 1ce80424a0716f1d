import { DraperyError } from '../errors.js'
import { FreeSpace } from './free-space.js'
import { instantiate, type KernelInstance, type Supplier } from './load.js'

const PAGE_BYTES: number = 65536
/** Addresses stay within a signed 32-bit integer. */
const MAX_BYTES: number = 2 ** 31 - PAGE_BYTES
const MAX_HEADROOM: number = 48 * PAGE_BYTES
/** A cache line. */
const ALIGNMENT: number = 64

export interface Block {
  at: number
  bytes: number
}

/** A world's kernels and their memory. Growth replaces the views, so read them anew after any allocation. */
export class Heap {
  readonly kernels: KernelInstance = instantiate(
    (bytes, kept) => (this.supplier as Supplier)(bytes, kept),
    (slot) => this.growContacts?.(slot),
  )
  /** Where kernels get memory from, during a build. */
  supplier: Supplier | undefined
  /** Gives the mover in a slot more room for contacts, in the middle of a pass. */
  growContacts: ((slot: number) => void) | undefined
  f32!: Float32Array
  f64!: Float64Array
  i32!: Int32Array
  private readonly space: FreeSpace

  constructor() {
    this.space = new FreeSpace(align(this.kernels.heapBase() + 1))
    this.view()
  }

  /** A block that is filled with zeros. */
  allocate(size: number): Block {
    const bytes = align(Math.max(size, 1))
    const at = this.space.takeGap(bytes) ?? this.extend(bytes)
    this.i32.fill(0, at >> 2, (at + bytes) >> 2)
    return { at, bytes }
  }

  free({ at, bytes }: Block): void {
    this.space.give(at, bytes)
  }

  /** A view that lasts until the next allocation. */
  floats(at: number, count: number): Float32Array {
    return this.f32.subarray(at >> 2, (at >> 2) + count)
  }

  /** A view that lasts until the next allocation. */
  ints(at: number, count: number): Int32Array {
    return this.i32.subarray(at >> 2, (at >> 2) + count)
  }

  copy(to: number, from: number, bytes: number): void {
    this.i32.copyWithin(to >> 2, from >> 2, (from + bytes) >> 2)
  }

  private extend(bytes: number): number {
    const at = this.space.top
    if (!(at + bytes <= MAX_BYTES)) throw outOfMemory()
    this.reach(at + bytes)
    this.space.top += bytes
    return at
  }

  private reach(end: number): void {
    const size = this.i32.byteLength
    if (end <= size) return
    // Each growth stalls the engine, so it takes room for the next few as well.
    const wanted = Math.min(MAX_BYTES, end + Math.max(end / 4, Math.min(3 * end, MAX_HEADROOM)))
    try {
      this.kernels.memory.grow(Math.ceil((wanted - size) / PAGE_BYTES))
    } catch (cause) {
      throw outOfMemory(cause)
    }
    this.view()
  }

  private view(): void {
    const { buffer } = this.kernels.memory
    this.f32 = new Float32Array(buffer)
    this.f64 = new Float64Array(buffer)
    this.i32 = new Int32Array(buffer)
  }
}

function align(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT
}

function outOfMemory(cause?: unknown): DraperyError {
  return new DraperyError('limit-exceeded', 'The world is out of memory. Use fewer or coarser meshes.', { cause })
}
