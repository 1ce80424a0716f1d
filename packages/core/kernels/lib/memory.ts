// Memory for the kernels that build things. It comes from the arenas of src/wasm/, filled with zeros.
import { Floats, Ints, Points } from './arrays'

/** Lasts as long as the arena that is being built in. */
export const KEPT: bool = true
/** Freed when the build ends. */
export const SCRATCH: bool = false

export declare function allocate(bytes: usize, kept: bool): usize

/** Asks for more room for the contacts of the mover in a slot. It may be called within a step, and may do nothing. */
export declare function growContacts(slot: i32): void

function allocateArray(count: i32, elementBytes: i32, kept: bool): usize {
  assert(count >= 0 && count <= i32.MAX_VALUE / elementBytes, 'The length of an array is negative, or overflows.')
  return allocate(count * elementBytes, kept)
}

export function newInts(count: i32, kept: bool): Ints {
  return changetype<Ints>(allocateArray(count, 4, kept))
}
/** Integers that all start as −1. */
export function newBlanks(count: i32, kept: bool): Ints {
  const at = allocateArray(count, 4, kept)
  memory.fill(at, 255, count << 2)
  return changetype<Ints>(at)
}
export function keepInts(values: Ints, count: i32): Ints {
  const at = allocateArray(count, 4, KEPT)
  memory.copy(at, changetype<usize>(values), count << 2)
  return changetype<Ints>(at)
}
export function newFloats(count: i32, kept: bool): Floats {
  return changetype<Floats>(allocateArray(count, 4, kept))
}
export function newPoints(count: i32, kept: bool): Points {
  return changetype<Points>(allocateArray(count, 16, kept))
}
export function newRecord<Record>(kept: bool): Record {
  return changetype<Record>(allocate(offsetof<Record>(), kept))
}

/** Room for `count` particles and the idle one after them, in whole batches of four. */
export function padded(count: i32): i32 {
  return (count + 4) & ~3
}
