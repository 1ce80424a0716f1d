// Geometry on one point or direction, held as (x, y, z, 0).

import { TINY } from '../records/tolerances'
import { crossTerm, max, min, minus, mix, plus, plusTimes, splat, times } from './lanes'
import { lane0, lane1, lane2 } from './shuffles'

export function point(x: f32, y: f32, z: f32): v128 {
  return f32x4(x, y, z, 0)
}
export function xOf(v: v128): f32 {
  return f32x4.extract_lane(v, 0)
}
export function yOf(v: v128): f32 {
  return f32x4.extract_lane(v, 1)
}
export function zOf(v: v128): f32 {
  return f32x4.extract_lane(v, 2)
}
export function wOf(v: v128): f32 {
  return f32x4.extract_lane(v, 3)
}
export function withW(v: v128, w: f32): v128 {
  return f32x4.replace_lane(v, 3, w)
}
export function yzx(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 2, 0, 3)
}
function zxy(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 0, 1, 3)
}

export function scaled(v: v128, factor: f32): v128 {
  return times(v, splat(factor))
}
/** from + direction·distance */
export function along(from: v128, direction: v128, distance: f32): v128 {
  return plusTimes(from, direction, splat(distance))
}
export function midpoint(a: v128, b: v128): v128 {
  return mix(a, b, splat(0.5))
}

export function dot(a: v128, b: v128): f32 {
  const products = times(a, b)
  return xOf(plus(plus(products, lane1(products)), lane2(products)))
}
export function cross(a: v128, b: v128): v128 {
  return yzx(crossTerm(a, yzx(b), yzx(a), b))
}
export function length(v: v128): f32 {
  return sqrt<f32>(dot(v, v))
}
export function distance(a: v128, b: v128): f32 {
  return length(minus(a, b))
}
export function unit(v: v128): v128 {
  return scaled(v, 1 / (length(v) + TINY))
}
/** a·weights.x + b·weights.y + c·weights.z */
export function blend(a: v128, b: v128, c: v128, weights: v128): v128 {
  return plusTimes(plusTimes(times(a, lane0(weights)), b, lane1(weights)), c, lane2(weights))
}

/** A symmetric matrix, given as (xx, yy, zz) and (xy, yz, zx), times a vector. */
export function symmetricTimes(diagonal: v128, others: v128, v: v128): v128 {
  return plus(plusTimes(times(diagonal, v), others, yzx(v)), zxy(times(others, v)))
}

// The built-in min and max order NaNs and zeros, at several times the cost.
export function fmin(a: f32, b: f32): f32 {
  return xOf(min(splat(a), splat(b)))
}
export function fmax(a: f32, b: f32): f32 {
  return xOf(max(splat(a), splat(b)))
}
export function clamp(value: f32, low: f32, high: f32): f32 {
  return fmin(high, fmax(low, value))
}
