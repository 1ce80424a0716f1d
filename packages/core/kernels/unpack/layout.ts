// The unpacker's memory, which is all zeros at the start.

export const CONTEXT_COUNT: i32 = 8
/** Hashes of this many bits choose a slot. Twice the slots would save 0.8 kB, and take a third more time. */
export const SLOT_BITS: i32 = 17

/** An i32 for each context: its hash. The statics lie below. */
export const CONTEXTS: usize = 2048
/** An i32 for each context: its slot. */
export const SLOTS: usize = CONTEXTS + 4 * CONTEXT_COUNT
/** An i32 for each context: the address of its weight. */
export const WEIGHTS_USED: usize = SLOTS + 4 * CONTEXT_COUNT
/** A u32 for each symbol. */
export const CHANCES: usize = WEIGHTS_USED + 4 * CONTEXT_COUNT
/** A byte for each local: the opcode that gave it its value. */
export const SOURCES: usize = CHANCES + 4 * 16
/** An i32 for each of 4 kinds of symbol, each context and each of 16 track records: how far a weight has moved. */
export const WEIGHTS: usize = SOURCES + 256
/** A byte for each slot: the symbol that it saw last, over its track record. */
export const RECORDS: usize = WEIGHTS + 4 * 4 * CONTEXT_COUNT * 16
/** A byte for each slot and symbol. */
export const SCORES: usize = RECORDS + (1 << SLOT_BITS)
/** The unpacked bytes, and then the stream. */
export const BYTES: usize = SCORES + (16 << SLOT_BITS)
