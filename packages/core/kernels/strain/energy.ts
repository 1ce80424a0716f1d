// An impulse or a limit moves a particle without its neighbours. The springs mend that within a substep, and the shorter
// that is, the more speed they give. So after such a correction, only a share α of what constraints and contacts add to
// the velocities v is kept: the most that adds no kinetic energy beyond the work of what drives the cloth at a speed u.
//   α = min(1, 2 (u Σ m |Δv| − Σ m v · Δv) / Σ m Δv²)
// The sums are over an island, so that momentum is kept between its bodies too.
import { minus, over, plusTimes, splat, times } from '../lib/lanes'
import { along, clamp } from '../lib/point'
import { sumLanes } from '../lib/shuffles'
import { Body } from '../records/body'
import { MENDING_SUBSTEPS, TINY } from '../records/tolerances'

/** What still adds energy this long after a correction is the fabric's own spring. */
const MAX_MENDING_SUBSTEPS: i32 = 32

// The numerator of α without its factor, and the denominator, with one axis in each lane.
let allowed: v128 = f32x4(0, 0, 0, 0)
let squares: v128 = f32x4(0, 0, 0, 0)

/** Keeps the present moves, as v. */
export function notePrediction(body: Body): void {
  allowed = squares = splat(0)
  body.predictedAt = body.serial
  for (let i = 0; i < body.count; i++) body.predicted[i] = minus(body.positions[i], body.previous[i])
}

export function measureWork(body: Body): void {
  const driven = splat(body.drivingSpeed * body.substep)
  for (let i = 0; body.predictedAt === body.serial && i < body.count; i++) {
    if (body.inverseMasses[i] === 0) continue
    const change = changeOf(body, i)
    const impulse = over(change, body.inverseMasses.splat(i))
    allowed = minus(plusTimes(allowed, driven, f32x4.abs(impulse)), times(impulse, body.predicted[i]))
    squares = plusTimes(squares, impulse, change)
  }
}

/** `measureWork` must have run on every body of the island. */
export function removeWork(body: Body): void {
  const removed: f32 = 1 - clamp((2 * sumLanes(allowed)) / (sumLanes(squares) + TINY), 0, 1)
  if (removed > 0 && body.serial - body.correctedAt < MAX_MENDING_SUBSTEPS)
    body.mendedBy = body.serial + MENDING_SUBSTEPS
  for (let i = 0; removed > 0 && body.predictedAt === body.serial && i < body.count; i++)
    if (body.inverseMasses[i] > 0) body.previous[i] = along(body.previous[i], changeOf(body, i), removed)
}

function changeOf(body: Body, particle: i32): v128 {
  return minus(minus(body.positions[particle], body.previous[particle]), body.predicted[particle])
}
