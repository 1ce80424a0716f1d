/** Numbers distinct triples of integers in the order that they are first seen. It holds at most `capacity`. */
export class KeyTable {
  count: number = 0
  /** The triples, in order of their numbers. */
  readonly keys: Int32Array
  /** A number plus one, so that 0 is an empty slot. */
  private readonly slots: Int32Array

  constructor(capacity: number) {
    this.keys = new Int32Array(3 * capacity)
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * capacity + 2)))
  }

  /** The triple's number, or −1. */
  find(a: number, b: number, c: number): number {
    return this.slots[this.slotOf(a, b, c)] - 1
  }

  /** The triple's number, which is `count - 1` afterwards if it is new. */
  add(a: number, b: number, c: number): number {
    const slot = this.slotOf(a, b, c)
    if (this.slots[slot] === 0) {
      this.keys[3 * this.count] = a
      this.keys[3 * this.count + 1] = b
      this.keys[3 * this.count + 2] = c
      this.slots[slot] = ++this.count
    }
    return this.slots[slot] - 1
  }

  private slotOf(a: number, b: number, c: number): number {
    const { keys, slots } = this
    const mask = slots.length - 1
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77) + Math.imul(c, 0xc2b2ae3d)
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1)
      if (at < 0 || (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c)) return slot
    }
  }
}
