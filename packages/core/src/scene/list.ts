/** A list that keeps its room when it is emptied, so that a step allocates nothing. Only the first `count` items count. */
export class List<Item> {
  readonly items: Item[] = []
  count: number = 0

  push(item: Item): void {
    this.items[this.count++] = item
  }
}

/** A set in the order of slots, so that no result depends on the order in which its items were found. */
export class SlotList<Item extends { readonly slot: number }> extends List<Item> {
  add(item: Item): void {
    const { items } = this
    let low = 0
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >> 1
      if (items[middle].slot < item.slot) low = middle + 1
      else high = middle
    }
    if (low < this.count && items[low] === item) return
    this.push(item)
    for (let i = this.count - 1; i > low; i--) items[i] = items[i - 1]
    items[low] = item
  }

  /** Keeps the items that pass a test. Returns whether any did not. */
  prune<Context>(keeps: (item: Item, context: Context) => boolean, context: Context): boolean {
    const { count, items } = this
    this.count = 0
    for (let i = 0; i < count; i++) if (keeps(items[i], context)) this.push(items[i])
    return this.count < count
  }
}
