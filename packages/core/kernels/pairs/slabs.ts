// A slab is the space between two parallel planes. It keeps its direction n through a pass, and its planes move from
// the levels that they have at the start to those at the end. All paths are straight, so a point that is on one side
// of a slab at both times is there throughout, however far the two have moved together:
//   n·start > startHigh  and  n·end > endHigh + reach
import { Points } from '../lib/arrays'
import { dot3, length3, lessThan, max, min, minus, over, plus, splat, times } from '../lib/lanes'
import { lane0, lane1, lane2 } from '../lib/shuffles'
import { TINY } from '../records/tolerances'

/** Four unit vectors. */
@unmanaged
export class Directions {
  x: v128
  y: v128
  z: v128

  /** The level of one point along each. */
  @inline levelOf(point: v128): v128 {
    return dot3(this.x, this.y, this.z, lane0(point), lane1(point), lane2(point))
  }

  /** How far a box with some half sides reaches from its middle, along each. */
  @inline extentOf(half: v128): v128 {
    return dot3(f32x4.abs(this.x), f32x4.abs(this.y), f32x4.abs(this.z), lane0(half), lane1(half), lane2(half))
  }
}

/** Four slabs. Any direction makes a sound one, as its levels are measured along that same direction. */
@unmanaged
export class Slabs extends Directions {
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

  @inline at(index: i32): Slabs {
    return changetype<Slabs>(changetype<usize>(this) + index * offsetof<Slabs>())
  }
}

/**
 * Four slabs as things see them that all make about the same move. Those start as far beyond a plane as they end, less
 * their move that way, so where they end says enough:
 *   n·end > max(startHigh + n·move, endHigh + reach)
 */
@unmanaged
export class EndSlabs extends Directions {
  low: v128
  high: v128

  /** The moves are within `spread` of `move` on each axis. `shift` takes the slabs into the frame of the ends. */
  set(slabs: Slabs, shift: v128, move: v128, spread: v128, reach: v128): void {
    const level = slabs.levelOf(shift)
    const rise = slabs.levelOf(move)
    const extent = slabs.extentOf(spread)
    this.x = slabs.x
    this.y = slabs.y
    this.z = slabs.z
    this.low = plus(min(plus(slabs.startLow, minus(rise, extent)), minus(slabs.endLow, reach)), level)
    this.high = plus(max(plus(slabs.startHigh, plus(rise, extent)), plus(slabs.endHigh, reach)), level)
  }

  /** For what ends between two levels: 4 bits for the slabs that it stays above, and then 4 for those it stays below. */
  @inline classify(lowest: v128, highest: v128): i32 {
    return i16x8.bitmask(i16x8.narrow_i32x4_s(lessThan(this.high, lowest), lessThan(highest, this.low)))
  }

  @inline at(index: i32): EndSlabs {
    return changetype<EndSlabs>(changetype<usize>(this) + index * offsetof<EndSlabs>())
  }
}
