// For how long, up to a limit, a polynomial in s stays positive from s = 0 on.
import { fmin } from './vector'

/** Each step at least doubles the digits of a simple root. Other roots get more steps in the next round. */
const CUBIC_STEPS: i32 = 8

/** For a + b s + c s², with a > 0. */
export function quadraticSpan(a: f64, b: f64, c: f64, limit: f64): f64 {
  if (a + limit * (b + limit * fmin(c, 0)) > 0) return limit
  const discriminant = b * b - 4 * a * c
  if (discriminant < 0) return limit
  // Of the two forms of the root, the one in which nothing cancels.
  const root = sqrt(discriminant)
  return fmin(limit, b < 0 ? (2 * a) / (root - b) : (root + b) / (-2 * c))
}

/**
 * For a + b s + c s² + d s³, or until it is down to `enough`. It steps to the root of a parabola that touches the cubic
 * from below, so it passes no root, not even a double one.
 */
export function cubicSpan(a: f64, b: f64, c: f64, d: f64, enough: f64, limit: f64): f64 {
  let span: f64 = 0
  for (let i = 0; i < CUBIC_STEPS && a > enough; i++) {
    const left = limit - span
    const step = quadraticSpan(a, b, c + fmin(d, 0) * left, left)
    if (step >= left) return limit
    span += step
    a += step * (b + step * (c + step * d))
    b += step * (2 * c + 3 * step * d)
    c += 3 * step * d
  }
  return span
}
