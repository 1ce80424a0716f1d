// Spells bytes in symbols of 16 values, which are what the model predicts. Five bytes of six are among the 15 that are
// most common in their place, and take one symbol. Any other takes `ESCAPE`, its high half and its low half.
import { append } from './contexts'
import { bytesRead, expectsSimdOpcode } from './instructions'

const ESCAPE: i32 = 15

// Counted in the cloth's binary.
const OPCODES: usize = memory.data<u8>([
  0x20, 0xfd, 0x41, 0x28, 0x22, 0x6a, 0x0b, 0x74, 0x21, 0x04, 0x36, 0x43, 0x10, 0x2a, 0x6c,
])
const SIMD_OPCODES: usize = memory.data<u8>([
  0x00, 0x0d, 0xe6, 0xe4, 0xe5, 0x1f, 0x0b, 0x0c, 0x13, 0xeb, 0x20, 0xea, 0x43, 0x09, 0x4e,
])

/** The symbols of the byte that is being spelt, a hexadecimal digit each. */
export let spelt: i32 = 0

/** The byte that a symbol other than `ESCAPE` stands for, at the start of a byte. Common operands are small numbers. */
export function commonByte(symbol: i32): i32 {
  if (bytesRead === 0) return load<u8>(OPCODES + symbol)
  return expectsSimdOpcode() ? load<u8>(SIMD_OPCODES + symbol) : symbol
}

export function spell(symbol: i32): void {
  spelt = (spelt << 4) | symbol
  if (spelt >= ESCAPE && spelt < ESCAPE << 8) return
  append(spelt < ESCAPE ? commonByte(symbol) : spelt & 0xff)
  spelt = 0
}
