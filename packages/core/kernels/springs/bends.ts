// Bending: stencils of three particles in a row, or of the four around a hinge.
import { anyBits, minus, minusTimes, over, plus, splat, sqrtLanes, times } from '../lib/lanes'
import { lane0, lane1, lane2, lane3, squares4 } from '../lib/shuffles'
import { Batch, Stencils } from '../records/springs'
import { TINY } from '../records/tolerances'

// A type of n bytes stands for the arity n, so that the compiler writes one unrolled loop for each.
@unmanaged
class Triple {
  first: u8
  second: u8
  third: u8
}
@unmanaged
class Quadruple extends Triple {
  fourth: u8
}

export function solveBends(bends: Stencils): void {
  if (bends.stiffness === 0 || bends.batchCount === 0) return
  if (bends.arity === 3) solve<Triple>(bends)
  else solve<Quadruple>(bends)
}

function solve<Arity>(bends: Stencils): void {
  const arity = i32(offsetof<Arity>())
  let batch = bends.batches
  const end = batch.after(bends.batchCount, arity)
  do {
    const a = inline.always(measure<Arity>(batch, 0))
    const b = inline.always(measure<Arity>(batch, 1))
    const c = inline.always(measure<Arity>(batch, 2))
    const d = inline.always(measure<Arity>(batch, 3))
    let errors = batch.firmness
    // Where cloth is flat at rest, all of its curvature is error.
    if (anyBits(batch.rests))
      errors = minusTimes(errors, errors, over(batch.rests, plus(sqrtLanes(squares4(a, b, c, d)), splat(TINY))))
    inline.always(correct<Arity>(batch, 0, times(a, lane0(errors))))
    inline.always(correct<Arity>(batch, 1, times(b, lane1(errors))))
    inline.always(correct<Arity>(batch, 2, times(c, lane2(errors))))
    inline.always(correct<Arity>(batch, 3, times(d, lane3(errors))))
    batch = batch.after(1, arity)
  } while (batch !== end)
}

/** Sums offsets from the first particle, which keeps the precision that large weights would lose. */
function measure<Arity>(batch: Batch, lane: i32): v128 {
  const first = batch.term(0).point(lane)[0]
  const sum = plus(offset(batch, 1, lane, first), offset(batch, 2, lane, first))
  return offsetof<Arity>() > 3 ? plus(sum, offset(batch, 3, lane, first)) : sum
}

function offset(batch: Batch, term: i32, lane: i32, first: v128): v128 {
  return times(minus(batch.term(term).point(lane)[0], first), batch.term(term).weight(lane))
}

function correct<Arity>(batch: Batch, lane: i32, error: v128): void {
  move(batch, 0, lane, error)
  move(batch, 1, lane, error)
  move(batch, 2, lane, error)
  if (offsetof<Arity>() > 3) move(batch, 3, lane, error)
}

function move(batch: Batch, term: i32, lane: i32, error: v128): void {
  batch
    .term(term)
    .point(lane)
    .subtract(0, times(error, batch.term(term).gain(lane)))
}
