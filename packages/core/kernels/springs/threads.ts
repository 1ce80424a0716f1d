// Solves whole threads at once. With inverse masses w, spans d, compliances a and errors C = ½ (d² − rest²),
//   (wᵢ + wᵢ₊₁ + aᵢ) dᵢ² λᵢ − wᵢ (dᵢ₋₁·dᵢ) λᵢ₋₁ − wᵢ₊₁ (dᵢ·dᵢ₊₁) λᵢ₊₁ = Cᵢ      Δxᵢ = wᵢ (λᵢ dᵢ − λᵢ₋₁ dᵢ₋₁)
// The system is tridiagonal, so one sweep each way solves it. Each lane holds one thread. Errors in squares need no
// root or quotient, which a processor would wait for longer than for all the rest.
import {
  dot3,
  lessThan,
  masked,
  max,
  minus,
  minusTimes,
  over,
  plus,
  plusTimes,
  positive,
  select,
  splat,
  times,
} from '../lib/lanes'
import { maxLane, row0, row1, row2, row3, sumLanes } from '../lib/shuffles'
import { Body } from '../records/body'
import { COMPRESSION, TENSION_GUARD } from '../records/constants'
import { Elimination, Row, Threads } from '../records/springs'
import { TINY } from '../records/tolerances'

/** The least compliance, as a share of a spring's inverse masses. A taut thread between two pins needs some. */
const COMPLIANCE_FLOOR: f32 = 0.006

// What the sweeps have seen in this substep, in each lane: the largest square of a span, the most by which one is
// stretched, and the sum of tensions.
let longest: v128 = f32x4(0, 0, 0, 0)
let excess: v128 = f32x4(0, 0, 0, 0)
let tension: v128 = f32x4(0, 0, 0, 0)

export function tuneThreads(body: Body, threads: Threads, stiffness: f32): void {
  let before = splat(0)
  for (let i = 0, row = threads.rows; i < threads.starts[threads.bundleCount]; i += 4, row = row.after(1)) {
    const particles = threads.particles.from(i)
    row.addresses = body.positions.addressesOf(particles)
    const rests = threads.rests.four(i)
    row.restSquares = plusTimes(splat(TINY), rests, rests)
    row.inverseMasses = body.inverseMasses.gather(particles)
    const mobility = plus(before, row.inverseMasses)
    const rigidity = plusTimes(splat(TINY), threads.shares.four(i), splat(stiffness * body.substep * body.substep))
    const solvable = v128.and(lessThan(splat(0), mobility), lessThan(splat(0), rests))
    row.loads = masked(solvable, over(times(max(before, row.inverseMasses), rests), max(rests, splat(body.sliver))))
    row.compliances = select(
      solvable,
      max(over(splat(1), rigidity), times(mobility, splat(COMPLIANCE_FLOOR))),
      splat(1),
    )
    before = row.inverseMasses
  }
}

/** Warp and weft disturb each other, so they take turns at going last. */
export function solveThreads(body: Body, threads: Threads, substep: i32): void {
  longest = excess = tension = splat(0)
  for (let turn = 0; turn < threads.bundleCount; turn++) {
    const bundle = substep & 1 ? threads.bundleCount - 1 - turn : turn
    const first = threads.rows.after(threads.starts[bundle] >> 2)
    const last = threads.rows.after((threads.starts[bundle + 1] >> 2) - 1)
    substitute(first, last, eliminate(first, last, threads.scratch, splat(body.stretchedSquare)))
  }
  body.excess = maxLane(excess)
  body.longestSpring = sqrt<f32>(maxLane(longest))
  body.tension += sumLanes(tension) / f32(max(threads.springCount, 1))
}

/** The forward sweep. Returns the last elimination that it wrote. */
function eliminate(row: Row, last: Row, before: Elimination, stretchedSquare: v128): Elimination {
  let a = row.point(0)[0]
  let b = row.point(1)[0]
  let c = row.point(2)[0]
  let d = row.point(3)[0]
  let x = row0(a, b, c, d)
  let y = row1(a, b, c, d)
  let z = row2(a, b, c, d)
  let inversePivot = splat(0)
  let residual = splat(0)
  let squares = longest
  let stretched = excess

  do {
    const shared = row.inverseMasses
    row = row.after(1)
    a = row.point(0)[0]
    b = row.point(1)[0]
    c = row.point(2)[0]
    d = row.point(3)[0]
    const spanX = minus(row0(a, b, c, d), x)
    const spanY = minus(row1(a, b, c, d), y)
    const spanZ = minus(row2(a, b, c, d), z)
    x = row0(a, b, c, d)
    y = row1(a, b, c, d)
    z = row2(a, b, c, d)
    const square = dot3(spanX, spanY, spanZ, spanX, spanY, spanZ)
    const offDiagonal = times(shared, dot3(before.spanX, before.spanY, before.spanZ, spanX, spanY, spanZ))
    const next = before.after(1)
    next.spanX = spanX
    next.spanY = spanY
    next.spanZ = spanZ

    // A crushed spring counts as half as long as it is at rest, or it would fly open.
    const scale = max(square, times(row.restSquares, splat(0.25)))
    const stretch = minus(square, row.restSquares)
    const error = max(times(stretch, splat(0.5)), times(stretch, splat(0.5 * COMPRESSION)))
    const mobility = plus(shared, row.inverseMasses)
    const guard = times(f32x4.abs(error), times(mobility, splat(TENSION_GUARD)))
    const diagonal = plusTimes(max(guard, times(row.compliances, scale)), mobility, scale)

    const coupling = times(offDiagonal, inversePivot)
    residual = plusTimes(error, coupling, residual)
    inversePivot = over(splat(1), minusTimes(diagonal, times(offDiagonal, offDiagonal), inversePivot))
    next.coupling = coupling
    next.multiplier = times(residual, inversePivot)
    squares = max(squares, square)
    stretched = max(stretched, minusTimes(square, row.restSquares, stretchedSquare))
    before = next
  } while (row !== last)
  longest = squares
  excess = stretched
  return before
}

/** The backward sweep, which moves each particle by the pulls of the springs on either side of it. */
function substitute(first: Row, row: Row, spring: Elimination): void {
  const zero = splat(0)
  let carried = zero
  let aheadX = zero
  let aheadY = zero
  let aheadZ = zero
  let pulls = tension
  do {
    const multiplier = plus(spring.multiplier, carried)
    const pullX = times(multiplier, spring.spanX)
    const pullY = times(multiplier, spring.spanY)
    const pullZ = times(multiplier, spring.spanZ)
    const x = times(row.inverseMasses, minus(aheadX, pullX))
    const y = times(row.inverseMasses, minus(aheadY, pullY))
    const z = times(row.inverseMasses, minus(aheadZ, pullZ))
    const a = row.point(0)
    const b = row.point(1)
    const c = row.point(2)
    const d = row.point(3)
    a.add(0, row0(x, y, z, zero))
    b.add(0, row1(x, y, z, zero))
    c.add(0, row2(x, y, z, zero))
    d.add(0, row3(x, y, z, zero))
    carried = times(multiplier, spring.coupling)
    aheadX = pullX
    aheadY = pullY
    aheadZ = pullZ
    pulls = plusTimes(pulls, positive(multiplier), row.loads)
    row = row.after(-1)
    spring = spring.after(-1)
  } while (row !== first.after(-1))
  tension = pulls
}
