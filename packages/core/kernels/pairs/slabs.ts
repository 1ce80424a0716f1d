// A slab is the space between two parallel planes. It keeps its direction n through a pass, and its planes move from
// the levels that they have at the start to those at the end. All paths are straight, so a point that is on one side
// of a slab at both times is there throughout, however far the two have moved together:
//   n·start > startHigh  and  n·end > endHigh + reach
import { Points } from '../lib/arrays'
import { dot3, length3, lessThan, minus, over, plus, splat, times } from '../lib/lanes'
import { lane0, lane1, lane2 } from '../lib/shuffles'
import { TINY } from '../records/tolerances'

/** Four slabs. Any direction makes a sound one, as its levels are measured along that same direction. */
@unmanaged
export class Slabs {
  x: v128
  y: v128
  z: v128
  startLow: v128
  startHigh: v128
  endLow: v128
  endHigh: v128

  /** A direction of no length makes a slab that holds everything. */
  @inline aim(x: v128, y: v128, z: v128): void {
    const scale = over(splat(1), plus(length3(x, y, z), splat(TINY)))
    this.x = times(x, scale)
    this.y = times(y, scale)
    this.z = times(z, scale)
  }

  /** The level of one point in each slab. */
  @inline levelOf(point: v128): v128 {
    return dot3(this.x, this.y, this.z, lane0(point), lane1(point), lane2(point))
  }

  /** The level of a point of its own in each slab. `rows` holds all x, all y and all z. */
  @inline levelsOf(rows: Points): v128 {
    return dot3(this.x, this.y, this.z, rows[0], rows[1], rows[2])
  }

  /** Eight masks of 16 bits: the slabs that a path stays above, and then those that it stays below. */
  @inline classify(start: v128, end: v128, reach: v128): v128 {
    const first = this.levelOf(start)
    const last = this.levelOf(end)
    const above = v128.and(lessThan(this.startHigh, first), lessThan(this.endHigh, minus(last, reach)))
    const below = v128.and(lessThan(first, this.startLow), lessThan(plus(last, reach), this.endLow))
    return i16x8.narrow_i32x4_s(above, below)
  }

  /** The same as 8 bits, for something that stays within some extents of a point. */
  @inline classifyVolume(centre: v128, extents: v128, reach: v128): i32 {
    const low = minus(this.levelOf(centre), extents)
    const high = plus(this.levelOf(centre), extents)
    const above = v128.and(lessThan(this.startHigh, low), lessThan(this.endHigh, minus(low, reach)))
    const below = v128.and(lessThan(high, this.startLow), lessThan(plus(high, reach), this.endLow))
    return i32x4.bitmask(above) | (i32x4.bitmask(below) << 4)
  }

  @inline at(index: i32): Slabs {
    return changetype<Slabs>(changetype<usize>(this) + index * offsetof<Slabs>())
  }
}
