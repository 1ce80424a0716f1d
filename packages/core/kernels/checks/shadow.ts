// Shadow memory for the checked build, as in AddressSanitizer. This module's own memory has one entry for each granule
// of the kernels' memory: the address at which the allocation there ends, or 0 where nothing is allocated.

declare function outOfBounds(address: usize, bytes: i32): void

/** Statics lie below this address, and are aligned to 4 bytes. Blocks of the heap are aligned to 64. */
const STATICS_END: usize = 1 << 16
const PAGE_BYTES: usize = 1 << 16

function entryOf(address: usize): usize {
  const granule = address < STATICS_END ? address >> 2 : (STATICS_END >> 2) + ((address - STATICS_END) >> 6)
  return granule << 2
}

let shadowBytes: usize = 0

function endOf(address: usize): usize {
  const entry = entryOf(address)
  return entry < shadowBytes ? load<usize>(entry) : 0
}

/** Sets the entries of a range to `end`. */
export function mark(at: usize, bytes: usize, end: usize): void {
  if (bytes === 0) return
  const last = entryOf(at + bytes - 1)
  if (last >= shadowBytes) {
    memory.grow(i32(last / PAGE_BYTES) + 1 - memory.size())
    shadowBytes = memory.size() * PAGE_BYTES
  }
  for (let entry = entryOf(at); entry <= last; entry += 4) store<usize>(entry, end)
}

/** Any load or store must lie in some allocation. Binaryen's instrument-memory pass gives the parameters. */
export function checkAccess(_site: i32, bytes: i32, offset: usize, pointer: usize): usize {
  const address = pointer + offset
  if (u64(address) + bytes > endOf(address)) outOfBounds(address, bytes)
  return pointer
}

/** An element must lie in the allocation of its own array. */
export function checkElement(array: usize, address: usize, bytes: i32): void {
  if (bytes === 0) return
  const end = endOf(array)
  if (endOf(address) !== end || u64(address) + u32(bytes) > end) outOfBounds(address, bytes)
}
