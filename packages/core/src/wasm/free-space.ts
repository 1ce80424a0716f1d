/** Size classes to a doubling. */
const CLASSES: number = 4
/** Gaps of a block's own class that are tried, before one of a larger class, which is sure to fit, is split. */
const TRIES: number = 4

interface Gap {
  at: number
  bytes: number
  /** Its place in the list of its size class. */
  index: number
}

/** The unused addresses of a heap, in lists by size, so that neither taking nor giving searches them all. */
export class FreeSpace {
  /** Everything from here on is free, and no gap ends here. */
  top: number
  private readonly classes: Gap[][] = []
  private readonly byStart: Map<number, Gap> = new Map()
  private readonly byEnd: Map<number, Gap> = new Map()

  constructor(top: number) {
    this.top = top
  }

  /** The address of some bytes under `top`, if there is a gap for them. */
  takeGap(bytes: number): number | undefined {
    for (let size = classOf(bytes); size < this.classes.length; size++) {
      const gaps = this.classes[size]
      for (let i = gaps.length - 1; i >= Math.max(gaps.length - TRIES, 0); i--) {
        const gap = gaps[i]
        if (gap.bytes < bytes) continue
        this.unlist(gap)
        if (gap.bytes > bytes) this.list(gap.at + bytes, gap.bytes - bytes)
        return gap.at
      }
    }
    return undefined
  }

  give(at: number, bytes: number): void {
    const before = this.byEnd.get(at)
    const after = this.byStart.get(at + bytes)
    if (before) this.unlist(before)
    if (after) this.unlist(after)
    const start = before?.at ?? at
    const end = at + bytes + (after?.bytes ?? 0)
    if (end === this.top) this.top = start
    else this.list(start, end - start)
  }

  private list(at: number, bytes: number): void {
    const size = classOf(bytes)
    while (this.classes.length <= size) this.classes.push([])
    const gap = { at, bytes, index: this.classes[size].length }
    this.classes[size].push(gap)
    this.byStart.set(at, gap)
    this.byEnd.set(at + bytes, gap)
  }

  private unlist({ at, bytes, index }: Gap): void {
    const gaps = this.classes[classOf(bytes)]
    gaps[index] = gaps[gaps.length - 1]
    gaps[index].index = index
    gaps.pop()
    this.byStart.delete(at)
    this.byEnd.delete(at + bytes)
  }
}

function classOf(bytes: number): number {
  return Math.floor(CLASSES * Math.log2(bytes))
}
