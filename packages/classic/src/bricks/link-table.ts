import { resizeAll, resized } from '../resize.js'

const NONE: number = -1

/** Every link of a network, in one array for each property. */
export class LinkTable {
  count: number = 0
  /** Link `l` joins the points `ends[2l]` and `ends[2l + 1]`. */
  ends: Uint32Array = new Uint32Array()
  kinds: Uint8Array = new Uint8Array()
  enabled: Uint8Array = new Uint8Array()
  stiffness: Float64Array = new Float64Array()
  damping: Float64Array = new Float64Array()
  restLengths: Float64Array = new Float64Array()
  activeBelow: Float64Array = new Float64Array()
  /** The ends that meet at a point form a list: its first for each point, and the next for each end. */
  private firstEnd: Int32Array = new Int32Array()
  private nextEnd: Int32Array = new Int32Array()

  /** Makes room for more links among this many points, and returns the index of the first. */
  grow(added: number, pointCount: number): number {
    const first = this.count
    this.count += added
    this.ends = resized(this.ends, 2 * this.count)
    resizeAll(this, ['kinds', 'enabled', 'stiffness', 'damping', 'restLengths'], this.count)
    this.activeBelow = resized(this.activeBelow, this.count).fill(Infinity, first)
    this.firstEnd = resized(this.firstEnd, pointCount).fill(NONE, this.firstEnd.length)
    this.nextEnd = resized(this.nextEnd, 2 * this.count)
    return first
  }

  attach(end: number, point: number): void {
    this.ends[end] = point
    this.nextEnd[end] = this.firstEnd[point]
    this.firstEnd[point] = end
  }

  /** Whether a link that is switched on joins two points. */
  joins(a: number, b: number): boolean {
    if (a >= this.firstEnd.length) return false
    for (let end = this.firstEnd[a]; end !== NONE; end = this.nextEnd[end]) {
      const link = end >> 1
      const otherEnd = end ^ 1
      if (this.ends[otherEnd] === b && this.enabled[link]) return true
    }
    return false
  }
}
