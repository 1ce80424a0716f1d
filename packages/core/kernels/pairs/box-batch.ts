import { lessThan } from '../lib/lanes'
import { lane0, lane1, lane2 } from '../lib/shuffles'

/** Four triangles, edges or vertices, and their boxes. Those with fewer than three particles repeat their last. */
@unmanaged
export class BoxBatch {
  lowX: v128
  lowY: v128
  lowZ: v128
  highX: v128
  highY: v128
  highZ: v128
  a: v128
  b: v128
  c: v128
  /** The lanes with a particle that had just moved when the leaf was unpacked. */
  moved: v128

  /** A mask of the lanes whose box overlaps the given one, whose corners are also given lane by lane. */
  overlaps(lowX: v128, lowY: v128, lowZ: v128, highX: v128, highY: v128, highZ: v128): v128 {
    const inX = v128.and(lessThan(this.lowX, highX), lessThan(lowX, this.highX))
    const inY = v128.and(lessThan(this.lowY, highY), lessThan(lowY, this.highY))
    return v128.and(v128.and(inX, inY), v128.and(lessThan(this.lowZ, highZ), lessThan(lowZ, this.highZ)))
  }
  overlapsBox(low: v128, high: v128): v128 {
    return this.overlaps(lane0(low), lane1(low), lane2(low), lane0(high), lane1(high), lane2(high))
  }
  /** The lanes that hold a particle. */
  holds(particle: v128): v128 {
    return v128.or(v128.or(i32x4.eq(this.a, particle), i32x4.eq(this.b, particle)), i32x4.eq(this.c, particle))
  }
  /** Particle k of a lane. */
  particle(lane: i32, k: i32): i32 {
    return load<i32>(changetype<usize>(this) + (k << 4) + (lane << 2), offsetof<BoxBatch>('a'))
  }
  /** Field k of a lane's box, in all lanes. */
  bound(lane: i32, k: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + (k << 4) + (lane << 2))
  }
  get next(): BoxBatch {
    return changetype<BoxBatch>(changetype<usize>(this) + offsetof<BoxBatch>())
  }
}
