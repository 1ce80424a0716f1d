// Measures of a body's motion, and changes to it as a whole.
import { Points } from '../lib/arrays'
import { max, minus, mix, plusTimes, splat } from '../lib/lanes'
import { padded } from '../lib/memory'
import { point, scaled } from '../lib/point'
import { maxLane, squares4, sumLanes } from '../lib/shuffles'
import { Affine } from '../records/affine'
import { Body } from '../records/body'
import { PERTURBATION, PERTURBATION_STRIDE } from '../records/constants'
import { SOFT_STRAIN } from '../records/tolerances'

/** The share of `Body.harmlessExcess` that is still trusted a step later. */
const HARMLESS_RETENTION: f32 = 0.85

/** The largest distance between a point of one array and the same of the other. */
export function farthest(a: Points, b: Points, count: i32): f32 {
  let squares = splat(0)
  for (const end = a.from((count + 3) & ~3); a !== end; a = a.from(4), b = b.from(4)) {
    squares = max(squares, squares4(minus(a[0], b[0]), minus(a[1], b[1]), minus(a[2], b[2]), minus(a[3], b[3])))
  }
  return sqrt<f32>(maxLane(squares))
}

/** Whether every particle is within `microns` of `resting`. If one is not, `resting` takes the present positions. */
export function staysNear(body: Body, resting: Points, microns: i32): bool {
  if (farthest(body.positions, resting, body.count) <= f32(microns) * 1e-6) return true
  resting.copy(body.positions, padded(body.count))
  return false
}

/** Whether the particles have moved less than this in the last step, as a root mean square. */
export function creeps(body: Body, microns: i32): bool {
  let squares = splat(0)
  for (let i = 0; i < body.count; i++) {
    const move = minus(body.positions[i], body.started[i])
    squares = plusTimes(squares, move, move)
  }
  return sqrt<f32>(sumLanes(squares) / f32(body.count)) < f32(microns) * 1e-6
}

export function beginStep(body: Body): void {
  body.overstrainedBefore = body.overstrainedAt === body.stamp
  body.drivingSpeed *= body.driveRetention
  body.stamp++
  body.piercedBefore = body.pierced
  body.contacts = body.gaveWay = body.pierced = 0
  body.contactStrain = body.nextContactStrain
  body.nextContactStrain = 0
  body.strained = body.worstStrain > SOFT_STRAIN
  body.worstStrain = 0
  body.harmlessExcess *= HARMLESS_RETENTION
  body.tension = body.pressure = body.strain = 0
  body.sphereTests = 0
  body.started.copy(body.positions, body.count)
  perturb(body)
}

/** Cloth that lies exactly in a plane has no side to buckle to, and would fold through itself. This gives it one. */
function perturb(body: Body): void {
  const previous = body.previous
  const nudge = scaled(point(1, 1, 1), PERTURBATION * body.substep * body.substep)
  // Opposite nudges on neighbours in memory, at a stride that no grid is likely to share.
  for (let i = 0; i + 1 < body.count; i += PERTURBATION_STRIDE) {
    previous.add(i, nudge)
    previous.subtract(i + 1, nudge)
  }
}

/** Keeps the velocities as they are under a new substep. */
export function changeSubstep(body: Body, substep: f32): void {
  const ratio = splat(body.substep > 0 ? substep / body.substep : 0)
  for (let i = 0; i < body.count; i++) body.previous[i] = mix(body.positions[i], body.previous[i], ratio)
  body.substep = substep
}

export function transformPoints(points: Points, count: i32, map: Affine): void {
  for (let i = 0; i < count; i++) points[i] = map.apply(points[i])
}
