import { Ints } from './arrays'
import { newInts, newRecord, SCRATCH } from './memory'

/** Numbers distinct triples of integers in the order that they are first seen. */
@unmanaged
export class KeyTable {
  count: i32
  /** The triples, in order of their numbers. */
  keys: Ints
  /** A number plus one, so that 0 is an empty slot. */
  slots: Ints
  mask: i32

  static holding(capacity: i32): KeyTable {
    const table = newRecord<KeyTable>(SCRATCH)
    table.mask = -1 >>> clz(capacity + (capacity >> 1) + 2)
    table.keys = newInts(3 * capacity, SCRATCH)
    table.slots = newInts(table.mask + 1, SCRATCH)
    return table
  }

  /** The triple's number, or −1. */
  find(a: i32, b: i32, c: i32): i32 {
    return this.slots[this.slotOf(a, b, c)] - 1
  }

  /** The triple's number, which is `count - 1` afterwards if it is new. */
  add(a: i32, b: i32, c: i32): i32 {
    const slot = this.slotOf(a, b, c)
    if (this.slots[slot] === 0) {
      this.keys.setThree(this.count++, a, b, c)
      this.slots[slot] = this.count
    }
    return this.slots[slot] - 1
  }

  private slotOf(a: i32, b: i32, c: i32): i32 {
    const hash = a * 0x1e3779b1 + b * 0x45ebca77 + c * 0x62b2ae3d
    let slot = (hash ^ (hash >>> 15)) & this.mask
    for (; this.slots[slot] !== 0; slot = (slot + 1) & this.mask) {
      const key = this.keys.from(3 * (this.slots[slot] - 1))
      if (key[0] === a && key[1] === b && key[2] === c) break
    }
    return slot
  }
}
