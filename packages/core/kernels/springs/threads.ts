// Solves whole threads at once. With inverse masses w, directions n, compliances a and errors C = length − rest,
//   (wᵢ + wᵢ₊₁ + aᵢ) λᵢ − wᵢ (nᵢ₋₁·nᵢ) λᵢ₋₁ − wᵢ₊₁ (nᵢ·nᵢ₊₁) λᵢ₊₁ = Cᵢ      Δxᵢ = wᵢ (λᵢ nᵢ − λᵢ₋₁ nᵢ₋₁)
// The system is tridiagonal, so one sweep each way solves it. Each lane holds one thread.
import { Points } from '../lib/arrays'
import {
  all,
  dot3,
  largestLane,
  least,
  length3,
  minus,
  minusTimes,
  most,
  over,
  plus,
  plusTimes,
  positive,
  row0,
  row1,
  row2,
  sumOfLanes,
  TINY,
  times,
} from '../lib/lanes'
import { larger } from '../lib/point'
import { Body } from '../records/body'
import { Elimination, Threads } from '../records/springs'

/** The least compliance, as a share of a spring's inverse masses. A taut thread between two pins needs some. */
const COMPLIANCE_FLOOR: f32 = 0.006
/**
 * Tension also pulls a thread straight, and that part is explicit: past λ w ≈ length / 2 it overshoots, and the thread
 * shivers. A compliance of this many times strain × inverse masses keeps λ under the limit.
 */
const TENSION_GUARD: f32 = 0.3

/** The share of a compression that a substep undoes. Threads that were rigid struts would jam a pile, and zigzag. */
const COMPRESSION: f32 = 0.5

/** A spring shorter than this many cells is always under high tension, and would ask for substeps in vain. */
const SLIVER: f32 = 0.5

// What the sweeps have seen in this substep, in each lane.
let longest: v128 = f32x4(0, 0, 0, 0)
let tension: v128 = f32x4(0, 0, 0, 0)

export function tuneThreads(body: Body, threads: Threads, stiffness: f32): void {
  const inverseMasses = threads.inverseMasses
  const end = threads.starts[threads.bundleCount]
  for (let i = 0; i < end; i++) inverseMasses[i] = body.inverseMasses[threads.particles[i]]
  for (let i = 4; i < end; i++) {
    const mobility = inverseMasses[i - 4] + inverseMasses[i]
    const compliance: f32 = 1 / (threads.shares[i] * stiffness * body.substep * body.substep + TINY)
    const solvable = mobility > 0 && threads.rests[i] > 0
    threads.loads[i] = solvable
      ? larger(inverseMasses[i - 4], inverseMasses[i]) / larger(threads.rests[i], SLIVER * body.cell)
      : 0
    threads.compliances[i] = solvable ? larger(compliance, COMPLIANCE_FLOOR * mobility) : 1
  }
}

/** Warp and weft disturb each other, so they take turns at going last. */
export function solveThreads(body: Body, threads: Threads, substep: i32): void {
  longest = tension = all(0)
  for (let turn = 0; turn < threads.bundleCount; turn++) {
    const bundle = substep & 1 ? threads.bundleCount - 1 - turn : turn
    const start = threads.starts[bundle]
    const end = threads.starts[bundle + 1]
    substitute(body.positions, threads, start, end, eliminate(body.positions, threads, start, end))
  }
  body.longestSpring = largestLane(longest)
  body.tension += sumOfLanes(tension) / f32(max(threads.springCount, 1))
}

/** The forward sweep. Returns the last row that it wrote. */
function eliminate(positions: Points, threads: Threads, start: i32, end: i32): Elimination {
  const particles = threads.particles
  const inverseMasses = threads.inverseMasses
  const rests = threads.rests
  const compliances = threads.compliances
  let a = positions[particles[start]]
  let b = positions[particles[start + 1]]
  let c = positions[particles[start + 2]]
  let d = positions[particles[start + 3]]
  let x = row0(a, b, c, d)
  let y = row1(a, b, c, d)
  let z = row2(a, b, c, d)
  let last = changetype<Elimination>(threads.scratch)
  last.directionX = last.directionY = last.directionZ = all(0)
  let inversePivot = all(0)
  let residual = all(0)
  let lengths = longest

  for (let i = start + 4; i < end; i += 4) {
    const lanes = particles.from(i)
    a = positions[lanes[0]]
    b = positions[lanes[1]]
    c = positions[lanes[2]]
    d = positions[lanes[3]]
    const spanX = minus(row0(a, b, c, d), x)
    const spanY = minus(row1(a, b, c, d), y)
    const spanZ = minus(row2(a, b, c, d), z)
    x = row0(a, b, c, d)
    y = row1(a, b, c, d)
    z = row2(a, b, c, d)
    const length = length3(spanX, spanY, spanZ)
    const inverseLength = over(all(1), plus(length, all(TINY)))
    const stretch = minus(length, rests.four(i))
    const error = most(stretch, times(stretch, all(COMPRESSION)))

    const row = neighbour(last, 1)
    row.directionX = times(spanX, inverseLength)
    row.directionY = times(spanY, inverseLength)
    row.directionZ = times(spanZ, inverseLength)
    const cosine = dot3(
      last.directionX,
      last.directionY,
      last.directionZ,
      row.directionX,
      row.directionY,
      row.directionZ,
    )
    const shared = inverseMasses.four(i - 4)
    const mobility = plus(shared, inverseMasses.four(i))
    const guard = least(times(times(f32x4.abs(error), inverseLength), all(TENSION_GUARD)), all(0.25))
    const diagonal = plus(mobility, most(compliances.four(i), times(guard, mobility)))
    const offDiagonal = times(shared, cosine)

    row.coupling = times(offDiagonal, inversePivot)
    residual = plusTimes(error, row.coupling, residual)
    inversePivot = over(all(1), minusTimes(diagonal, times(offDiagonal, offDiagonal), inversePivot))
    row.multiplier = times(residual, inversePivot)
    lengths = most(lengths, length)
    last = row
  }
  longest = lengths
  return last
}

/** The backward sweep, which moves each particle by the pulls of the springs on either side of it. */
function substitute(positions: Points, threads: Threads, start: i32, end: i32, row: Elimination): void {
  const particles = threads.particles
  const inverseMasses = threads.inverseMasses
  const loads = threads.loads
  let carried = all(0)
  let aheadX = all(0)
  let aheadY = all(0)
  let aheadZ = all(0)
  let pulls = tension
  // The row before the first spring has no direction, so it pulls nothing.
  const first = changetype<Elimination>(threads.scratch)
  first.multiplier = first.coupling = all(0)

  for (let i = end - 4; i >= start; i -= 4, row = neighbour(row, -1)) {
    const multiplier = plus(row.multiplier, carried)
    const pullX = times(multiplier, row.directionX)
    const pullY = times(multiplier, row.directionY)
    const pullZ = times(multiplier, row.directionZ)
    const w = inverseMasses.four(i)
    positions.scatter(
      particles.from(i),
      times(w, minus(aheadX, pullX)),
      times(w, minus(aheadY, pullY)),
      times(w, minus(aheadZ, pullZ)),
    )
    carried = times(multiplier, row.coupling)
    aheadX = pullX
    aheadY = pullY
    aheadZ = pullZ
    pulls = plusTimes(pulls, positive(multiplier), loads.four(i))
  }
  tension = pulls
}

function neighbour(row: Elimination, offset: i32): Elimination {
  return changetype<Elimination>(changetype<usize>(row) + offset * i32(offsetof<Elimination>()))
}
