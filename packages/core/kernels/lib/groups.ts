import { Ints } from './arrays'
import { newInts, newRecord, SCRATCH } from './memory'

/** Lists laid end to end: list `i` is `items[starts[i]]` up to `items[starts[i + 1]]`. */
@unmanaged
export class Groups {
  starts: Ints
  items: Ints

  sizeOf(list: i32): i32 {
    return this.starts[list + 1] - this.starts[list]
  }
}

/** Groups the indices of `keys` by their values, which are under `keyCount`. A counting sort, so order is kept. */
export function groupByKey(keys: Ints, count: i32, keyCount: i32): Groups {
  const starts = newInts(keyCount + 1, SCRATCH)
  const items = newInts(count, SCRATCH)
  for (let i = 0; i < count; i++) starts[keys[i]] += 1
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key]
  for (let i = count - 1; i >= 0; i--) {
    starts[keys[i]] -= 1
    items[starts[keys[i]]] = i
  }
  const groups = newRecord<Groups>(SCRATCH)
  groups.starts = starts
  groups.items = items
  return groups
}
