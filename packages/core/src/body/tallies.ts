import { type BodyRecord, TallyRecord } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'

/** A tally's size in a list, which keeps its vectors aligned. */
const STRIDE: number = (TallyRecord.bytes + 15) & ~15

/** What other bodies have done to one body in its last step. Only those that have touched it have a tally. */
export class Tallies {
  /** The substeps of that step. */
  substeps: number = 0
  private readonly owner: Arena
  private readonly body: BodyRecord
  private readonly view: TallyRecord
  private arena: Arena | undefined

  constructor(owner: Arena, body: BodyRecord) {
    this.owner = owner
    this.body = body
    this.view = new TallyRecord(owner.heap, 0)
    this.makeRoom(1)
  }

  get count(): number {
    return this.body.tallyCount
  }

  /** All of them, as they lie in memory. The view lasts until the next allocation. */
  get words(): Int32Array {
    return this.body.heap.ints(this.body.tallies, (this.count * STRIDE) / 4)
  }

  makeRoom(count: number): void {
    const { body } = this
    if (count <= body.tallyRoom) return
    const arena = this.owner.branch()
    const at = arena.bytes(2 * count * STRIDE)
    arena.heap.copy(at, body.tallies, this.count * STRIDE)
    this.arena?.free()
    this.arena = arena
    body.tallies = at
    body.tallyRoom = 2 * count
  }

  /** Keeps the first of them, or makes room for more, which are then to be written. */
  resize(count: number): void {
    this.makeRoom(count)
    this.body.tallyCount = count
  }

  clear(): void {
    this.body.tallyCount = 0
  }

  /** Empties the tallies of bodies that are gone. */
  forget(slots: ReadonlySet<number>): void {
    for (let i = 0; i < this.count; i++) {
      const tally = this.at(i)
      if (tally && slots.has(tally.slot)) tally.setVector(tally.placeAt, 0, 0, 0)
    }
  }

  /** A view that lasts until the next call; nothing if that body has not pushed this one. */
  at(index: number): TallyRecord | undefined {
    const { view } = this
    view.at = this.body.tallies + index * STRIDE
    return view.heap.f32[view.placeAt + 3] > 0 ? view : undefined
  }
}
