/** Lists laid end to end: list `i` is `items[starts[i]]` up to `items[starts[i + 1]]`. */
export interface Groups {
  starts: Int32Array
  items: Int32Array
}

/** Groups the indices of `keys` by their values, which are under `keyCount`. A counting sort, so order is kept. */
export function groupByKey(keys: Int32Array, keyCount: number): Groups {
  const starts = new Int32Array(keyCount + 1)
  for (let i = 0; i < keys.length; i++) starts[keys[i]]++
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key]
  const items = new Int32Array(keys.length)
  for (let i = keys.length - 1; i >= 0; i--) items[--starts[keys[i]]] = i
  return { starts, items }
}
