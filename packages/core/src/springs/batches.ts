// Sorts springs or threads into batches of four that share no particle, by greedy graph colouring.
import { groupByKey } from '../mesh/groups.js'

/** One for each bit of an integer. */
const COLOURS: number = 32

/**
 * Item `i` holds `particles[startOf(i)]` up to `particles[startOf(i + 1)]`. Returns the items, four to a batch, with −1
 * in empty lanes. Within a colour they keep their order, or take that of `compare`.
 */
export function formBatches(
  count: number,
  particles: Int32Array,
  startOf: (item: number) => number,
  particleCount: number,
  compare?: (a: number, b: number) => number,
): Int32Array {
  const { starts, items } = groupByKey(colour(count, particles, startOf, particleCount), COLOURS + 1)
  const uncoloured = items.subarray(starts[COLOURS])
  const lanes = new Int32Array(count + 3 * (COLOURS + uncoloured.length)).fill(-1)
  let length = 0
  for (let i = 0; i < COLOURS; i++) {
    const alike = items.subarray(starts[i], starts[i + 1])
    lanes.set(compare ? alike.sort(compare) : alike, length)
    length += (alike.length + 3) & ~3
  }
  // Around the hub of a fan the colours run out, and each item is a batch of its own.
  for (const item of uncoloured) {
    lanes[length] = item
    length += 4
  }
  return lanes.subarray(0, length)
}

function colour(
  count: number,
  particles: Int32Array,
  startOf: (item: number) => number,
  particleCount: number,
): Int32Array {
  const colours = new Int32Array(count)
  const takenAt = new Int32Array(particleCount)
  for (let item = 0; item < count; item++) {
    const from = startOf(item)
    const to = startOf(item + 1)
    let taken = 0
    for (let i = from; i < to; i++) taken |= takenAt[particles[i]]
    const firstFree = ~taken & (taken + 1)
    for (let i = from; i < to; i++) takenAt[particles[i]] |= firstFree
    colours[item] = firstFree === 0 ? COLOURS : 31 - Math.clz32(firstFree)
  }
  return colours
}
