// The contexts from which the next byte is predicted. Each is a hash of some of what came before it.
import { bytesRead, functionIndex, LOCAL_GET, LOCAL_TEE, opcode, readByte } from './instructions'
import { BYTES, CONTEXTS, SOURCES } from './layout'

/** Where the next byte goes. */
export let end: usize = BYTES
// The latest is the lowest byte of these two.
let lastBytes: u64 = 0
let lastOpcodes: u64 = 0
/** The last opcode, or if that read a local, the opcode that gave the local its value, which implies its type. */
let lastSource: i32 = 0
/** Hashes of all the bytes of an instruction. */
let instruction: i32 = 0
let lastInstruction: i32 = 0

/** The high bits are the best mixed. */
export function hash(a: i32, b: i32): i32 {
  return (rotl(a, 13) + b + 1) * 0x2f0b4c47
}

/** Adds a byte to the unpacked ones, and sets the contexts of the next. */
export function append(byte: i32): void {
  store<u8>(end++, byte)
  lastBytes = (lastBytes << 8) | byte
  instruction = hash(instruction, byte)
  readByte(byte)
  if (bytesRead === 0) endInstruction(byte)

  const inFunction = hash(instruction, functionIndex)
  setContext(0, hashLatest(lastBytes, 5))
  setContext(1, byte)
  setContext(2, inFunction)
  setContext(3, hash(inFunction, lastInstruction))
  setContext(4, hash(instruction, lastSource))
  setContext(5, hash(instruction, hashLatest(lastOpcodes, 2)))
  setContext(6, hash(instruction, hashLatest(lastOpcodes, 4)))
  setContext(7, hash(instruction, hashLatest(lastOpcodes, 6)))
}

function setContext(index: i32, value: i32): void {
  store<i32>(4 * index, hash(value, index << 8), CONTEXTS)
}

/** Of the lowest `count` bytes. */
function hashLatest(bytes: u64, count: i32): i32 {
  const latest = bytes << (64 - 8 * count)
  return hash(hash(0, i32(latest)), i32(latest >> 32))
}

function endInstruction(lastByte: i32): void {
  if (opcode > LOCAL_GET && opcode <= LOCAL_TEE) store<u8>(lastByte, lastSource, SOURCES)
  lastSource = opcode === LOCAL_GET ? i32(load<u8>(lastByte, SOURCES)) : opcode
  lastOpcodes = (lastOpcodes << 8) | opcode
  lastInstruction = instruction
  instruction = 0
}
