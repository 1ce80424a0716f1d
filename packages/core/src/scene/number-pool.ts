/** Hands out the lowest whole number that is not in use. */
export class NumberPool {
  /** No number from this on has been taken. */
  private end: number = 0
  /** Those under `end` that were given back; the lowest last, if `sorted`. */
  private readonly free: number[] = []
  private sorted: boolean = true

  /** The number that `take` would return. */
  get next(): number {
    if (!this.sorted) this.free.sort((a, b) => b - a)
    this.sorted = true
    return this.free.at(-1) ?? this.end
  }

  take(): number {
    const { next } = this
    if (this.free.pop() === undefined) this.end++
    return next
  }

  give(number: number): void {
    this.sorted &&= number < (this.free.at(-1) ?? Infinity)
    this.free.push(number)
  }
}
