import { type BodyRecord, TallyRecord } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'

/** What each other body of the world, by its slot, has done to one body in its last step. */
export class Tallies {
  /** The substeps of that step. */
  substeps: number = 0
  private readonly owner: Arena
  private readonly body: BodyRecord
  private readonly view: TallyRecord
  private arena: Arena | undefined
  private capacity: number = 0

  constructor(owner: Arena, body: BodyRecord) {
    this.owner = owner
    this.body = body
    this.view = new TallyRecord(owner.heap, 0)
  }

  makeRoom(slots: number): void {
    if (slots <= this.capacity) return
    const arena = this.owner.branch()
    const at = arena.bytes(2 * slots * TallyRecord.bytes)
    arena.heap.copy(at, this.body.tallies, this.capacity * TallyRecord.bytes)
    this.arena?.free()
    this.arena = arena
    this.body.tallies = at
    this.capacity = 2 * slots
  }

  clear(from: number = 0, to: number = this.capacity): void {
    const { heap, tallies } = this.body
    heap.i32.fill(
      0,
      (tallies + from * TallyRecord.bytes) >> 2,
      (tallies + Math.min(to, this.capacity) * TallyRecord.bytes) >> 2,
    )
  }

  /** A view that lasts until the next call; nothing if that body has not pushed this one. */
  of(slot: number): TallyRecord | undefined {
    const { view } = this
    view.at = this.body.tallies + slot * TallyRecord.bytes
    return slot < this.capacity && view.heap.f32[view.placeAt + 3] > 0 ? view : undefined
  }
}
