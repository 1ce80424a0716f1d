// Operations across the lanes of a vector: broadcasts, reductions and transposes.
import { dot3, max, plus, select, splat } from './lanes'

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

export function laneMask(lane: i32): v128 {
  return i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(lane))
}

export function withLane(v: v128, lane: i32, value: f32): v128 {
  return select(laneMask(lane), splat(value), v)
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

/** How far four points lie along a direction, one in each lane. */
export function levels4(direction: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return dot3(
    row0(a, b, c, d),
    row1(a, b, c, d),
    row2(a, b, c, d),
    lane0(direction),
    lane1(direction),
    lane2(direction),
  )
}
