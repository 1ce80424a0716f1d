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
