// Unpacks the other binaries. It is a module of its own, which ships as it is. A model gives the chance of each symbol
// from the bytes before it, and the stream holds the symbols in rANS (Duda 2013) by those chances.
// scripts/pack.ts writes the stream with the same model, through the exports below.
import { end } from './contexts'
import { BYTES, RECORDS } from './layout'
import { CHANCE_BITS, chanceOf, learn, predict } from './model'

export { commonByte } from './symbols'
export { chanceOf, learn, predict }

/** The coder's state stays at or above this. */
const LOW_STATE: u32 = 1 << 23

/** Makes room for `size` unpacked bytes and the stream that follows them, and returns the address of the first. */
export function reserve(size: i32, streamSize: i32): usize {
  memory.grow(((BYTES + size + streamSize) >> 16) + 1 - memory.size())
  return BYTES
}

/** The model learns as it goes, so an instance unpacks once. */
export function unpack(size: i32): void {
  // A new page that is read before it is written faults twice.
  memory.fill(RECORDS, 0, BYTES - RECORDS)
  let stream = BYTES + size
  let state: u32 = 0
  while (end < BYTES + size) {
    while (state < LOW_STATE) state = (state << 8) | load<u8>(stream++)
    predict()
    let rest = state & ((1 << CHANCE_BITS) - 1)
    let symbol = 0
    while (rest >= chanceOf(symbol)) rest -= chanceOf(symbol++)
    state = chanceOf(symbol) * (state >> CHANCE_BITS) + rest
    learn(symbol)
  }
}
