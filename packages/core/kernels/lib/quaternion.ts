// Single quaternions, held as (x, y, z, w).

import { plus, plusTimes, times } from './lanes'
import { cross, dot, scaled, withW, wOf } from './point'
import { lane3 } from './shuffles'

export function rotate(quaternion: v128, v: v128): v128 {
  const axis = withW(quaternion, 0)
  const twice = scaled(cross(axis, v), 2)
  return plus(plusTimes(v, twice, lane3(quaternion)), cross(axis, twice))
}

export function inverse(quaternion: v128): v128 {
  return times(quaternion, f32x4(-1, -1, -1, 1))
}

/** First `b`, then `a`. */
export function product(a: v128, b: v128): v128 {
  return withW(plusTimes(plusTimes(cross(a, b), a, lane3(b)), b, lane3(a)), wOf(a) * wOf(b) - dot(a, b))
}
