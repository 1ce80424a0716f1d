// Halves a run of triangles across the axis along which their centres spread most.
import { Floats, Ints, Points } from '../lib/arrays'
import { minus, minusTimes, plus, plusTimes, splat } from '../lib/lanes'
import { dot, point, scaled, symmetricTimes, unit, xOf, yOf, yzx } from '../lib/point'
import { selectAt } from '../lib/select'
import { maxLane } from '../lib/shuffles'
import { TINY } from '../records/tolerances'

/** Rounds of power iteration. The axis need not be exact, and on a square patch it should stay where it starts. */
const ITERATIONS: i32 = 4

/** Reorders `order[from, to)` so that those before `middle` lie lowest along the principal axis. `keys` is scratch. */
export function splitAt(order: Ints, centres: Points, keys: Floats, from: i32, middle: i32, to: i32): void {
  const axis = principalAxis(order, centres, from, to)
  for (let i = from; i < to; i++) keys[i] = dot(axis, centres[order[i]])
  selectAt(keys, order, from, middle, to)
}

function principalAxis(order: Ints, centres: Points, from: i32, to: i32): v128 {
  const first = centres[order[from]]
  let sum = splat(0)
  // The covariance, as (xx, yy, zz) and (xy, yz, zx).
  let diagonal = splat(0)
  let others = splat(0)
  for (let i = from; i < to; i++) {
    const offset = minus(centres[order[i]], first)
    sum = plus(sum, offset)
    diagonal = plusTimes(diagonal, offset, offset)
    others = plusTimes(others, offset, yzx(offset))
  }
  const mean = scaled(sum, 1 / f32(to - from))
  diagonal = minusTimes(diagonal, sum, mean)
  others = minusTimes(others, sum, yzx(mean))

  const widest = maxLane(diagonal)
  let axis = xOf(diagonal) === widest ? point(1, 0, 0) : yOf(diagonal) === widest ? point(0, 1, 0) : point(0, 0, 1)
  for (let i = 0; i < ITERATIONS; i++) axis = unit(scaled(symmetricTimes(diagonal, others, axis), 1 / (widest + TINY)))
  return axis
}
