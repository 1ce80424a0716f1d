import { Floats, Ints } from './arrays'

/** Hoare's quickselect: reorders a run of keys, and items with them, so that none before `middle` exceeds one after. */
export function selectAt(keys: Floats, items: Ints, from: i32, middle: i32, to: i32): void {
  let low = from
  let high = to - 1
  while (low < high) {
    const pivot = keys[(low + high) >> 1]
    let i = low
    let j = high
    while (i <= j) {
      while (keys[i] < pivot) i++
      while (keys[j] > pivot) j--
      if (i > j) break
      const key = keys[i]
      keys[i] = keys[j]
      keys[j] = key
      items.swap(i++, j--)
    }
    if (middle <= j) high = j
    else if (middle >= i) low = i
    else return
  }
}
