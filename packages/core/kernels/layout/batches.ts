// Sorts springs or threads into batches of four that share no particle, by greedy graph colouring.
import { Ints } from '../lib/arrays'
import { Groups, groupByKey } from '../lib/groups'
import { newBlanks, newInts, newRecord, SCRATCH } from '../lib/memory'

/** One for each bit of an integer. */
const COLOURS: i32 = 32

@unmanaged
class Lanes {
  count: i32
  /** Four to a batch, with −1 in empty lanes. */
  items: Ints
}

/** `lists` holds the particles of each item. Within a colour the longest come first, so that a batch's are alike. */
export function formBatches(lists: Groups, count: i32, particleCount: i32): Lanes {
  const order = longestFirst(lists, count)
  const colours = groupByKey(colour(lists, order, count, particleCount), count, COLOURS + 1)
  const lanes = newRecord<Lanes>(SCRATCH)
  lanes.items = newBlanks(count + 3 * (COLOURS + colours.sizeOf(COLOURS)), SCRATCH)
  for (let shade = 0; shade <= COLOURS; shade++) {
    for (let i = colours.starts[shade]; i < colours.starts[shade + 1]; i++) {
      lanes.items[lanes.count] = order[colours.items[i]]
      // Around the hub of a fan the colours run out, and each item is a batch of its own.
      lanes.count += shade < COLOURS ? 1 : 4
    }
    lanes.count = (lanes.count + 3) & ~3
  }
  return lanes
}

function longestFirst(lists: Groups, count: i32): Ints {
  let longest = 0
  for (let item = 0; item < count; item++) longest = max(longest, lists.sizeOf(item))
  const shortfalls = newInts(count, SCRATCH)
  for (let item = 0; item < count; item++) shortfalls[item] = longest - lists.sizeOf(item)
  return groupByKey(shortfalls, count, longest + 1).items
}

function colour(lists: Groups, order: Ints, count: i32, particleCount: i32): Ints {
  const colours = newInts(count, SCRATCH)
  const takenAt = newInts(particleCount, SCRATCH)
  for (let rank = 0; rank < count; rank++) {
    const particles = lists.items.from(lists.starts[order[rank]])
    const size = lists.sizeOf(order[rank])
    let taken = 0
    for (let i = 0; i < size; i++) taken |= takenAt[particles[i]]
    const firstFree = ~taken & (taken + 1)
    for (let i = 0; i < size; i++) takenAt[particles[i]] |= firstFree
    colours[rank] = ctz(firstFree)
  }
  return colours
}
