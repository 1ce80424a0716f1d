// Shear: stencils with the weights ∓1. Their strain is (v² − rest²) / (v² + rest²), which is ε to first order and
// needs no square root.

import { minus, minusTimes, over, plus, plusTimes, positive, splat, times } from '../lib/lanes'
import { lane0, lane1, lane2, lane3, squares4 } from '../lib/shuffles'
import { JAM_FIRMNESS, JAMMED } from '../records/constants'
import { Stencils } from '../records/springs'
import { TINY } from '../records/tolerances'

export function solveDiagonals(diagonals: Stencils): void {
  if (diagonals.stiffness === 0 || diagonals.batchCount === 0) return
  let batch = diagonals.batches
  const end = batch.after(diagonals.batchCount, 2)
  do {
    const fromA = batch.term(0).point(0)
    const toA = batch.term(1).point(0)
    const fromB = batch.term(0).point(1)
    const toB = batch.term(1).point(1)
    const fromC = batch.term(0).point(2)
    const toC = batch.term(1).point(2)
    const fromD = batch.term(0).point(3)
    const toD = batch.term(1).point(3)
    const a = minus(toA[0], fromA[0])
    const b = minus(toB[0], fromB[0])
    const c = minus(toC[0], fromC[0])
    const d = minus(toD[0], fromD[0])
    const squares = squares4(a, b, c, d)
    const rests = batch.rests
    const firmness = batch.firmness
    const restSquares = plusTimes(splat(TINY), rests, rests)
    const excess = positive(minusTimes(squares, restSquares, splat(JAMMED * JAMMED)))
    const jamming = minusTimes(splat(JAM_FIRMNESS), firmness, splat(JAM_FIRMNESS))
    const errors = over(
      plusTimes(times(firmness, minus(squares, restSquares)), jamming, excess),
      plus(squares, restSquares),
    )
    const fromMoves = times(errors, batch.term(0).gains)
    const toMoves = times(errors, batch.term(1).gains)
    fromA.subtract(0, times(a, lane0(fromMoves)))
    toA.subtract(0, times(a, lane0(toMoves)))
    fromB.subtract(0, times(b, lane1(fromMoves)))
    toB.subtract(0, times(b, lane1(toMoves)))
    fromC.subtract(0, times(c, lane2(fromMoves)))
    toC.subtract(0, times(c, lane2(toMoves)))
    fromD.subtract(0, times(d, lane3(fromMoves)))
    toD.subtract(0, times(d, lane3(toMoves)))
    batch = batch.after(1, 2)
  } while (batch !== end)
}
