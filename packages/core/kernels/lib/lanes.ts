// Arithmetic on four floats at once. A vector holds either one point (x, y, z, 0) or one quantity of four things.

export function splat(value: f32): v128 {
  return f32x4.splat(value)
}
export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}
export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}
export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}
export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, b)
}
/** a + b·c */
export function plusTimes(a: v128, b: v128, c: v128): v128 {
  return plus(a, times(b, c))
}
/** a − b·c */
export function minusTimes(a: v128, b: v128, c: v128): v128 {
  return minus(a, times(b, c))
}
export function mix(a: v128, b: v128, share: v128): v128 {
  return plusTimes(a, minus(b, a), share)
}
// `min` and `max` hide the built-in ones in a file that imports them, so they take scalars too.
export function min<T>(a: T, b: T): T {
  return isVector<T>() ? f32x4.pmin(a, b) : a < b ? a : b
}
export function max<T>(a: T, b: T): T {
  return isVector<T>() ? f32x4.pmax(a, b) : a > b ? a : b
}
export function clampLanes(value: v128, low: v128, high: v128): v128 {
  return min(high, max(low, value))
}
export function positive(value: v128): v128 {
  return max(splat(0), value)
}
export function sqrtLanes(value: v128): v128 {
  return f32x4.sqrt(value)
}
export function lessThan(a: v128, b: v128): v128 {
  return f32x4.lt(a, b)
}
/** Whether a mask has a lane set. Safari 16.4 overwrites the operand of `v128.any_true` (WebKit bug 258302). */
export function anyTrue(mask: v128): bool {
  return i32x4.bitmask(mask) !== 0
}

export function anyBits(value: v128): bool {
  return anyTrue(i32x4.ne(value, i32x4.splat(0)))
}

export function select(mask: v128, chosen: v128, otherwise: v128): v128 {
  return v128.bitselect(chosen, otherwise, mask)
}
/** `value` where the mask is set, and zero elsewhere. */
export function masked(mask: v128, value: v128): v128 {
  return v128.and(mask, value)
}
/** A magnitude with the sign of `source`. */
export function copySign(magnitude: v128, source: v128): v128 {
  return v128.or(magnitude, v128.and(source, i32x4.splat(i32.MIN_VALUE)))
}

// Four dot products or lengths, from vectors held as all x, all y and all z.
export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return plusTimes(plusTimes(times(ax, bx), ay, by), az, bz)
}
export function length3(x: v128, y: v128, z: v128): v128 {
  return sqrtLanes(dot3(x, y, z, x, y, z))
}
/** a·b − c·d: one component of four cross products. */
export function crossTerm(a: v128, b: v128, c: v128, d: v128): v128 {
  return minus(times(a, b), times(c, d))
}

// One lane, copied to all four.
export function lane0(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 0, 0, 0, 0)
}
export function lane1(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 1, 1, 1)
}
export function lane2(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 2, 2, 2)
}
export function lane3(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 3, 3, 3, 3)
}

export function withLane(v: v128, lane: i32, value: f32): v128 {
  return select(i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(lane)), splat(value), v)
}

export function maxLane(v: v128): f32 {
  const pairs = max(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1))
  return f32x4.extract_lane(max(pairs, lane1(pairs)), 0)
}

export function sumLanes(v: v128): f32 {
  const pairs = plus(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1))
  return f32x4.extract_lane(plus(pairs, lane1(pairs)), 0)
}

// The rows of a 4 × 4 transpose. They turn four points into all x, all y, all z and all w, and back again.
// The engine computes the shuffles that they share once.
export function row0(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(lowPairs(a, b), lowPairs(c, d), 0, 2)
}
export function row1(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(lowPairs(a, b), lowPairs(c, d), 1, 3)
}
export function row2(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(highPairs(a, b), highPairs(c, d), 0, 2)
}
export function row3(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(highPairs(a, b), highPairs(c, d), 1, 3)
}
function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5)
}
function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7)
}

/** The squared lengths of four points, one in each lane. */
export function squares4(a: v128, b: v128, c: v128, d: v128): v128 {
  const x = row0(a, b, c, d)
  const y = row1(a, b, c, d)
  const z = row2(a, b, c, d)
  return dot3(x, y, z, x, y, z)
}
