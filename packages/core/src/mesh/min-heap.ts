/** A binary heap of integers, which gives back the one of least priority. */
export class MinHeap {
  private readonly values: number[] = []
  private readonly priorities: number[] = []

  get size(): number {
    return this.values.length
  }

  get leastPriority(): number {
    return this.priorities[0]
  }

  push(value: number, priority: number): void {
    const { values, priorities } = this
    let at = values.length
    for (let parent = (at - 1) >> 1; at > 0 && priorities[parent] > priority; parent = (at - 1) >> 1) {
      values[at] = values[parent]
      priorities[at] = priorities[parent]
      at = parent
    }
    values[at] = value
    priorities[at] = priority
  }

  pop(): number {
    const { values, priorities } = this
    const least = values[0]
    const value = values.pop() as number
    const priority = priorities.pop() as number
    if (values.length === 0) return least
    let at = 0
    for (let child = 1; child < values.length; child = 2 * at + 1) {
      if (child + 1 < values.length && priorities[child + 1] < priorities[child]) child++
      if (priorities[child] >= priority) break
      values[at] = values[child]
      priorities[at] = priorities[child]
      at = child
    }
    values[at] = value
    priorities[at] = priority
    return least
  }
}
