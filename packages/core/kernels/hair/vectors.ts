// Vectors and quaternions of four strands at once, held as all x, all y, and so on. Each method writes into `this`.
import { Floats } from '../lib/arrays'
import { crossTerm, dot3, minus, over, plus, plusTimes, select, splat, sqrtLanes, times } from '../lib/lanes'
import { lane0, lane1, lane2, lane3, row0, row1, row2, row3, sumLanes } from '../lib/shuffles'
import { TINY } from '../records/tolerances'

@unmanaged
export class Vectors {
  x: v128
  y: v128
  z: v128

  set(x: v128, y: v128, z: v128): void {
    this.x = x
    this.y = y
    this.z = z
  }
  copy(a: Vectors): void {
    this.set(a.x, a.y, a.z)
  }
  /** One point in every lane. */
  fill(point: v128): void {
    this.set(lane0(point), lane1(point), lane2(point))
  }
  /** One point in each lane. */
  gather(a: v128, b: v128, c: v128, d: v128): void {
    this.set(row0(a, b, c, d), row1(a, b, c, d), row2(a, b, c, d))
  }
  /** Takes the lanes of `a` where the mask is set. */
  take(mask: v128, a: Vectors): void {
    this.set(select(mask, a.x, this.x), select(mask, a.y, this.y), select(mask, a.z, this.z))
  }
  setDifference(a: Vectors, b: Vectors): void {
    this.set(minus(a.x, b.x), minus(a.y, b.y), minus(a.z, b.z))
  }
  /** a + b·factor */
  setAlong(a: Vectors, b: Vectors, factor: v128): void {
    this.set(plusTimes(a.x, b.x, factor), plusTimes(a.y, b.y, factor), plusTimes(a.z, b.z, factor))
  }
  setScaled(a: Vectors, factor: v128): void {
    this.set(times(a.x, factor), times(a.y, factor), times(a.z, factor))
  }
  setCross(a: Vectors, b: Vectors): void {
    this.set(crossTerm(a.y, b.z, a.z, b.y), crossTerm(a.z, b.x, a.x, b.z), crossTerm(a.x, b.y, a.y, b.x))
  }
  add(a: Vectors): void {
    this.set(plus(this.x, a.x), plus(this.y, a.y), plus(this.z, a.z))
  }
  addScaled(a: Vectors, factor: v128): void {
    this.setAlong(this, a, factor)
  }
  addCross(a: Vectors, b: Vectors): void {
    this.set(
      plus(this.x, crossTerm(a.y, b.z, a.z, b.y)),
      plus(this.y, crossTerm(a.z, b.x, a.x, b.z)),
      plus(this.z, crossTerm(a.x, b.y, a.y, b.x)),
    )
  }
  /** Returns the length that it had. */
  normalize(): v128 {
    const length = this.length()
    this.setScaled(this, over(splat(1), plus(length, splat(TINY))))
    return length
  }

  dot(a: Vectors): v128 {
    return dot3(this.x, this.y, this.z, a.x, a.y, a.z)
  }
  length(): v128 {
    return sqrtLanes(this.dot(this))
  }
  /** The point in one lane. */
  point(lane: i32): v128 {
    const floats = changetype<Floats>(this).from(lane)
    return f32x4(floats[0], floats[4], floats[8], 0)
  }
  setPoint(lane: i32, point: v128): void {
    const floats = changetype<Floats>(this).from(lane)
    floats[0] = f32x4.extract_lane(point, 0)
    floats[4] = f32x4.extract_lane(point, 1)
    floats[8] = f32x4.extract_lane(point, 2)
  }
  /** The mean of the four points. */
  mean(): v128 {
    return times(f32x4(sumLanes(this.x), sumLanes(this.y), sumLanes(this.z), 0), splat(0.25))
  }
}

@unmanaged
export class Quaternions {
  x: v128
  y: v128
  z: v128
  w: v128

  /** The axis, as long as the sine of half the angle. */
  get axis(): Vectors {
    return changetype<Vectors>(this)
  }

  set(x: v128, y: v128, z: v128, w: v128): void {
    this.axis.set(x, y, z)
    this.w = w
  }
  fill(quaternion: v128): void {
    this.set(lane0(quaternion), lane1(quaternion), lane2(quaternion), lane3(quaternion))
  }
  gather(a: v128, b: v128, c: v128, d: v128): void {
    this.set(row0(a, b, c, d), row1(a, b, c, d), row2(a, b, c, d), row3(a, b, c, d))
  }
  setInverse(a: Quaternions): void {
    this.set(f32x4.neg(a.x), f32x4.neg(a.y), f32x4.neg(a.z), a.w)
  }
  /** First `b`, then `a`. */
  setProduct(a: Quaternions, b: Quaternions): void {
    this.set(
      plus(plusTimes(times(a.w, b.x), a.x, b.w), crossTerm(a.y, b.z, a.z, b.y)),
      plus(plusTimes(times(a.w, b.y), a.y, b.w), crossTerm(a.z, b.x, a.x, b.z)),
      plus(plusTimes(times(a.w, b.z), a.z, b.w), crossTerm(a.x, b.y, a.y, b.x)),
      minus(times(a.w, b.w), a.axis.dot(b.axis)),
    )
  }
  normalize(): void {
    const inverse = over(splat(1), sqrtLanes(plusTimes(this.axis.dot(this.axis), this.w, this.w)))
    this.set(times(this.x, inverse), times(this.y, inverse), times(this.z, inverse), times(this.w, inverse))
  }
  /** Where it takes the z axis. */
  readZ(out: Vectors): void {
    const x = plusTimes(times(this.x, this.z), this.w, this.y)
    const y = crossTerm(this.y, this.z, this.w, this.x)
    const sides = plusTimes(times(this.x, this.x), this.y, this.y)
    out.set(plus(x, x), plus(y, y), minus(splat(1), plus(sides, sides)))
  }
  /** Turns by the least angle that lays its z axis along a unit vector. */
  aim(direction: Vectors): void {
    const z = swing.axis
    this.readZ(z)
    // The margin keeps an exact half turn from being no quaternion at all.
    swing.w = plus(z.dot(direction), splat(1.000001))
    z.setCross(z, direction)
    this.setProduct(swing, this)
    this.normalize()
  }

  quaternion(lane: i32): v128 {
    return f32x4.replace_lane(this.axis.point(lane), 3, changetype<Floats>(this)[12 + lane])
  }
  setQuaternion(lane: i32, quaternion: v128): void {
    this.axis.setPoint(lane, quaternion)
    changetype<Floats>(this)[12 + lane] = f32x4.extract_lane(quaternion, 3)
  }
}

const swing: Quaternions = changetype<Quaternions>(memory.data(64, 16))
