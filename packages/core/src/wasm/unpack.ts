// Undoes LZMA, as its SDK specifies it, for lc = 3, lp = 0 and pb = 2. Kernels that are packed so take a fifth less to
// download than deflated ones, and no platform can unpack either synchronously.

/** The stream's properties, its dictionary's size, and its own. */
const HEADER_BYTES: number = 13
const SIZE_AT: number = 5
const SIGN: number = 1 << 31
/** States from this one on follow a match, and those before it a literal. */
const AFTER_MATCH: number = 7
/** Distances from this slot on have bits that no model predicts. */
const FAR_SLOT: number = 14

// Each model is a run of probabilities in one table.
const MODEL: number = 0x400
const IS_MATCH: number = 0
const IS_REPEAT: number = MODEL
const IS_OLDER: number = 2 * MODEL
const IS_LONG: number = 3 * MODEL
const SLOTS: number = 4 * MODEL
const LOW_BITS: number = 5 * MODEL
const LENGTHS: number = 6 * MODEL
const REPEAT_LENGTHS: number = 7 * MODEL
const LITERALS: number = 8 * MODEL

/** `packed` has one byte in each character. */
export function unpack(packed: string): Uint8Array<ArrayBuffer> {
  const coder = new RangeDecoder(packed)
  const bytes = new Uint8Array([2, 1, 0].reduce((size, i) => 256 * size + packed.charCodeAt(SIZE_AT + i), 0))
  const distances = [1, 1, 1, 1]
  for (let at = 0, state = 0; at < bytes.length; ) {
    const phase = at & 3
    const matched = state >= AFTER_MATCH
    if (!coder.bit(IS_MATCH + 4 * state + phase)) {
      bytes[at] = coder.literal(LITERALS + MODEL * (at && bytes[at - 1] >> 5), matched ? bytes[at - distances[0]] : -1)
      at++
      state = Math.max(state - (state < 10 ? 3 : 6), 0)
      continue
    }
    let length = 1
    if (coder.bit(IS_REPEAT + state)) {
      let age = 0
      while (age < 3 && coder.bit(IS_OLDER + 4 * state + age)) age++
      const long = age > 0 || coder.bit(IS_LONG + 4 * state + phase)
      promote(distances, age, distances[age])
      if (long) length = coder.length(REPEAT_LENGTHS, phase)
      state = matched ? 11 : long ? 8 : 9
    } else {
      length = coder.length(LENGTHS, phase)
      promote(distances, 3, coder.distance(length))
      state = matched ? 10 : 7
    }
    for (const end = at + length; at < end; at++) bytes[at] = bytes[at - distances[0]]
  }
  return bytes
}

/** Puts a distance first among the last four, and drops the one of some age. */
function promote(distances: number[], age: number, distance: number): void {
  for (let i = age; i > 0; i--) distances[i] = distances[i - 1]
  distances[0] = distance
}

class RangeDecoder {
  /** The chance of a 0, out of 2048. */
  private readonly chances: Uint16Array = new Uint16Array(LITERALS + 8 * MODEL).fill(1024)
  private readonly text: string
  private at: number = HEADER_BYTES + 1
  // Unsigned, but held as signed: an engine boxes larger numbers.
  private range: number = -1
  private code: number = 0

  constructor(text: string) {
    this.text = text
    for (let i = 0; i < 4; i++) this.code = (this.code << 8) | text.charCodeAt(this.at++)
  }

  /** A bit by one of the chances, or with −1 an even one. */
  bit(model: number): number {
    const chance = model < 0 ? 0 : this.chances[model]
    const bound = model < 0 ? this.range >>> 1 : Math.imul(this.range >>> 11, chance)
    const bit = (this.code ^ SIGN) < (bound ^ SIGN) ? 0 : 1
    if (bit) this.code = (this.code - bound) | 0
    this.range = bit && model >= 0 ? (this.range - bound) | 0 : bound
    if (model >= 0) this.chances[model] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5)
    if (this.range >> 24 === 0) {
      this.range <<= 8
      this.code = (this.code << 8) | this.text.charCodeAt(this.at++)
    }
    return bit
  }

  /** After a match, the byte that would have continued it is a hint, for as long as the bits agree. */
  literal(model: number, hint: number): number {
    let node = 1
    for (let shift = 7; shift >= 0; shift--) {
      const agrees = (hint + 256) >> (shift + 1) === node && hint >= 0
      node = 2 * node + this.bit(model + node + (agrees ? 256 << ((hint >> shift) & 1) : 0))
    }
    return node - 256
  }

  length(model: number, phase: number): number {
    if (!this.bit(model)) return 2 + this.tree(model + 256 + 8 * phase, 3)
    return this.bit(model + 512) ? 18 + this.tree(model, 8) : 10 + this.tree(model + 512 + 8 * phase, 3)
  }

  /** Coded like a float: a slot holds the exponent and the first bit after the point. */
  distance(length: number): number {
    const slot = this.tree(SLOTS + 64 * Math.min(length - 2, 3), 6)
    if (slot < 4) return slot + 1
    const bits = (slot >> 1) - 1
    const modelled = slot < FAR_SLOT ? bits : 4
    let distance = (2 | (slot & 1)) << bits
    for (let i = bits - 1; i >= modelled; i--) distance += this.bit(-1) << i
    for (let i = 0, node = 1; i < modelled; i++) {
      node = 2 * node + this.bit(LOW_BITS + 32 * Math.min(slot, FAR_SLOT) + node)
      distance += (node & 1) << i
    }
    return distance + 1
  }

  private tree(model: number, bits: number): number {
    let node = 1
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(model + node)
    return node - (1 << bits)
  }
}
