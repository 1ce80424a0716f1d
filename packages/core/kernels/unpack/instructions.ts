// Follows the bytes as WebAssembly instructions, to tell an opcode from an operand. It need not be right: where it is
// wrong, as it is outside of the code section, the bytes only pack less well.

const END: i32 = 0x0b
export const LOCAL_GET: i32 = 0x20
export const LOCAL_TEE: i32 = 0x22
const BLOCK: i32 = 0x02
const IF: i32 = 0x04
const BR: i32 = 0x0c
const BR_IF: i32 = 0x0d
const CALL: i32 = 0x10
const GLOBAL_SET: i32 = 0x24
const FIRST_LOAD: i32 = 0x28
const LAST_STORE: i32 = 0x3e
const I64_CONST: i32 = 0x42
const F32_CONST: i32 = 0x43
const F64_CONST: i32 = 0x44
// The true opcode follows these two.
const NUMERIC: i32 = 0xfc
const SIMD: i32 = 0xfd
// The opcodes that follow `SIMD`.
const V128_STORE: i32 = 0x0b
const SHUFFLE: i32 = 0x0d
const FIRST_LANE: i32 = 0x15
const LAST_LANE: i32 = 0x22
const FIRST_LANE_LOAD: i32 = 0x54
const LAST_LANE_STORE: i32 = 0x5b
const LOAD64_ZERO: i32 = 0x5d

/** Of the instruction that is being read. After `SIMD`, it is the next byte with its top bit flipped. */
export let opcode: i32 = 0
/** How many bytes of that instruction have been read. */
export let bytesRead: i32 = 0
export let functionIndex: i32 = 0
/** What the instruction has yet to give: numbers of varying length (LEB128), or else plain bytes. */
let numbersLeft: i32 = 0
let bytesLeft: i32 = 0
let blockDepth: i32 = 0

/** Afterwards, `bytesRead` is 0 if the byte ended an instruction. */
export function readByte(byte: i32): void {
  if (bytesRead === 0) readOpcode(byte)
  else if (bytesLeft > 0) bytesLeft--
  else if (expectsSimdOpcode()) readSimdOpcode(byte)
  else if (byte < 0x80) numbersLeft--
  bytesRead = numbersLeft + bytesLeft > 0 ? bytesRead + 1 : 0
}

export function expectsSimdOpcode(): bool {
  return bytesRead === 1 && opcode === SIMD
}

function readOpcode(byte: i32): void {
  opcode = byte
  if (within(byte, BLOCK, IF)) blockDepth++
  if (byte === END && blockDepth > 0) blockDepth--
  else if (byte === END) functionIndex++

  if (byte === F32_CONST) bytesLeft = 4
  else if (byte === F64_CONST) bytesLeft = 8
  else if (within(byte, FIRST_LOAD, LAST_STORE)) numbersLeft = 2
  else {
    const controls = within(byte, BLOCK, IF) || within(byte, BR, BR_IF) || byte === CALL
    const values = within(byte, LOCAL_GET, GLOBAL_SET) || within(byte, LAST_STORE + 1, I64_CONST)
    numbersLeft = i32(controls || values || within(byte, NUMERIC, SIMD))
  }
}

function readSimdOpcode(byte: i32): void {
  opcode = byte ^ 0x80
  if (byte <= V128_STORE || within(byte, LAST_LANE_STORE + 1, LOAD64_ZERO)) numbersLeft = 2
  else if (within(byte, FIRST_LANE_LOAD, LAST_LANE_STORE)) numbersLeft = 3
  else numbersLeft = i32(within(byte, FIRST_LANE, LAST_LANE) || byte >= 0x80)
  // v128.const and i8x16.shuffle
  if (within(byte, V128_STORE + 1, SHUFFLE)) bytesLeft = 16
}

function within(byte: i32, first: i32, last: i32): bool {
  return u32(byte - first) <= u32(last - first)
}
