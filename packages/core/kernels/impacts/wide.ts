// Numbers of about 31 digits, each the sum of two doubles in the lanes of a v128 (Dekker 1971), and vectors of three.
import { Points } from '../lib/arrays'

/** 2²⁷ + 1 splits a double into halves whose products are exact. */
const SPLITTER: f64 = 134217729

export function wide(value: f64): v128 {
  return f64x2(value, 0)
}
export function rounded(a: v128): f64 {
  return f64x2.extract_lane(a, 0)
}
function rest(a: v128): f64 {
  return f64x2.extract_lane(a, 1)
}

/** a + b, with nothing rounded away. */
export function exactSum(a: f64, b: f64): v128 {
  const sum = a + b
  const fromB = sum - a
  return f64x2(sum, a - (sum - fromB) + (b - fromB))
}

function upperHalf(value: f64): f64 {
  const spread = SPLITTER * value
  return spread - (spread - value)
}

/** from + a·b */
export function plusProduct(from: v128, a: v128, b: v128): v128 {
  const product = rounded(a) * rounded(b)
  const upperA = upperHalf(rounded(a))
  const upperB = upperHalf(rounded(b))
  const lowerA = rounded(a) - upperA
  const lowerB = rounded(b) - upperB
  const lost = upperA * upperB - product + upperA * lowerB + lowerA * upperB + lowerA * lowerB
  const sum = exactSum(rounded(from), product)
  return exactSum(rounded(sum), rest(sum) + rest(from) + lost + rounded(a) * rest(b) + rest(a) * rounded(b))
}

export function wideDifference(a: v128, b: v128): v128 {
  return plusProduct(a, b, wide(-1))
}

export function wideDot(a: Points, b: Points): f64 {
  let sum = wide(0)
  for (let axis = 0; axis < 3; axis++) sum = plusProduct(sum, a[axis], b[axis])
  return rounded(sum)
}

export function wideCross(result: Points, a: Points, b: Points): void {
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3
    const last = (axis + 2) % 3
    result[axis] = plusProduct(plusProduct(wide(0), a[next], b[last]), f64x2.neg(a[last]), b[next])
  }
}
