// Shortens the edges that are strained past a level (Provot 1995). A scan finds them, four at a time. Each is then
// projected, which queues the edges beside it, so the work goes with the strained part and not with the cloth:
//   Δxₐ = wₐ / (wₐ + w_b) · (1 − (base + level · range) / |d|) d      for d = x_b − xₐ
import { minus } from '../lib/lanes'
import { distance, fmax, fmin, length, scaled } from '../lib/point'
import { Body } from '../records/body'
import { StrainLimit } from '../records/strain'
import {
  CONTACT_STRAIN,
  HARD_STRAIN,
  LIMIT_ROUNDS,
  MAX_STRAIN,
  NOTED_STRAIN,
  SOFT_STRAIN,
  STRAIN_TOLERANCE,
} from '../records/tolerances'
import { dequeue, enqueue, queueNoted, scan, waiting } from './queue'
import { release, releaseFromMovers } from './release'

/** Projections that one call may make: for each edge, and besides. Pins can ask for what no number of them gives. */
const WORK_PER_EDGE: i32 = 2
const SPARE_WORK: i32 = 2000
/** Projections overshoot by this factor, which carries slack along a thread in far fewer of them. */
const OVER_RELAXATION: f32 = 1.5
/** The share of its mobility that a particle keeps while a contact holds it. */
const HELD_MOBILITY: f32 = 0.01

/** Thicknesses by which any edge near a mesh may stretch. One that is shorter than the gap has to, to answer an impact. */
const IMPACT_ROOM: f32 = 0.4

/** Substeps between two searches of cloth that is stretched, but not strained. */
const SEARCH_INTERVAL: i32 = 16
/** The factor by which the threads' excess may grow, after a search that found nothing, before the next. */
const HARMLESS_GROWTH: f32 = 1.5

// Who yields to a projection.
const EVERY_PARTICLE: i32 = 0
const FREE_PARTICLES: i32 = 1
const CAUGHT_PARTICLES: i32 = 2

/** The last of the constraints. It also notes how strained the cloth is, for friction, grabs and substeps. */
export function limitStrain(body: Body, limit: StrainLimit): void {
  // What is struck hard has no time for a second look.
  if (body.excess > 0 && body.drivingSpeed * body.substep > SOFT_STRAIN * body.sliver) body.strained = true
  if (!body.strained && body.excess <= fmax(body.strainedExcess, body.harmlessExcess)) return
  // What was strained a substep ago will do, where contacts are about to have the edges searched again.
  if (body.strained && body.searchedAt === body.serial - 1) queueNoted(limit)
  else scan(body, limit, NOTED_STRAIN, 0)
  for (let i = 0; i < waiting; i++) noteStrain(body, limit, limit.queue[i])
  relax(body, limit, SOFT_STRAIN, 0, EVERY_PARTICLE)
  if (body.worstStrain > SOFT_STRAIN) body.strained = true
  else if (!body.strained) body.harmlessExcess = HARMLESS_GROWTH * body.excess
}

/** Whether the edges need a search at the end of a step. Threads tell of a push one substep late, and of little strain never. */
export function mayBeStrained(body: Body, nearMesh: bool): bool {
  const move = body.travel + body.drivingSpeed * body.substep
  if (nearMesh || (body.contacts > 0 && move > CONTACT_STRAIN * body.sliver)) return true
  return body.excess > 0 && body.serial - body.searchedAt >= SEARCH_INTERVAL
}

/** Draws the cloth after the particles that contacts have pushed. Returns whether it moved any. */
export function followContacts(body: Body, limit: StrainLimit): bool {
  body.searchedAt = body.serial
  scan(body, limit, NOTED_STRAIN, 0)
  limit.notedCount = waiting
  for (let i = 0; i < waiting; i++) {
    limit.noted[i] = limit.queue[i]
    noteStrain(body, limit, limit.queue[i])
  }
  const moved = relax(body, limit, CONTACT_STRAIN, 0, FREE_PARTICLES)
  if (!moved) body.followedAt = body.serial
  return moved
}

/** The same after impulses, if any was long enough to matter. */
export function followImpulses(body: Body, limit: StrainLimit): void {
  const far = body.longestImpulse > fmax(body.thickness, SOFT_STRAIN * body.cell)
  body.longestImpulse = 0
  if (!far) return
  body.strained = true
  scan(body, limit, CONTACT_STRAIN, body.thickness)
  for (let i = 0; i < waiting; i++) noteStrain(body, limit, limit.queue[i])
  relax(body, limit, CONTACT_STRAIN, body.thickness, FREE_PARTICLES)
}

/** Shortens what collision has left too long, and releases what is caught. Returns whether it moved any particle.
 * Collision undoes some of that, so a later `round` is only for what would otherwise be forced. */
export function releaseCaught(body: Body, limit: StrainLimit, nearMesh: bool, round: i32): bool {
  const allowance = allowanceOf(body, nearMesh)
  scan(body, limit, (round > 0 ? MAX_STRAIN : HARD_STRAIN) + STRAIN_TOLERANCE, allowance)
  if (waiting === 0) return false
  // A blow strains cloth for a moment. Only what stays strained, with every substep that it can have, is caught.
  const caught = body.exhausted !== 0 && body.overstrainedBefore !== 0
  if (body.exhausted) body.overstrainedAt = body.stamp
  // What is about to be forced passes through a collider that moves, and not through whatever else is near.
  if (!caught && round + 1 === LIMIT_ROUNDS) releaseFromMovers(body, true)
  // Cloth keeps to what stands still, for as long as something else can give way.
  const releases = caught && !releaseFromMovers(body, true) && body.grabbedAt !== body.serial
  return relax(body, limit, HARD_STRAIN, allowance, releases ? CAUGHT_PARTICLES : FREE_PARTICLES)
}

/** Keeps the length whatever is in the way. Returns whether it moved any particle. */
export function keepLength(body: Body, limit: StrainLimit, nearMesh: bool): bool {
  scan(body, limit, MAX_STRAIN + STRAIN_TOLERANCE, allowanceOf(body, nearMesh))
  body.gaveWay += waiting
  return relax(body, limit, MAX_STRAIN, allowanceOf(body, nearMesh), FREE_PARTICLES)
}

function allowanceOf(body: Body, nearMesh: bool): f32 {
  return nearMesh ? IMPACT_ROOM * body.thickness : 0
}

function noteStrain(body: Body, limit: StrainLimit, edge: i32): void {
  const ends = limit.ends.from(2 * edge)
  const excess = distance(body.positions[ends[0]], body.positions[ends[1]]) - limit.bases[edge]
  const range = limit.ranges[edge]
  if (!(excess > NOTED_STRAIN * range)) return
  const strain = excess / fmax(range, body.sliver)
  body.worstStrain = fmax(body.worstStrain, excess / range)
  body.strain = fmax(body.strain, strain)
  for (let k = 0; k < 2; k++) {
    const touch = body.touchOf(ends[k])
    touch.strain = touch.strainedAt === body.serial ? fmax(touch.strain, strain) : strain
    touch.strainedAt = body.serial
    if (body.touched[ends[k]] >= body.stamp - 1) {
      body.contactStrain = fmax(body.contactStrain, strain)
      body.nextContactStrain = fmax(body.nextContactStrain, strain)
    }
  }
}

function relax(body: Body, limit: StrainLimit, level: f32, allowance: f32, yielding: i32): bool {
  const positions = body.positions
  let moved = false
  for (let work = WORK_PER_EDGE * limit.edgeCount + SPARE_WORK; waiting > 0; work--) {
    const edge = dequeue(limit)
    if (work < 0) continue
    const a = limit.ends[2 * edge]
    const b = limit.ends[2 * edge + 1]
    const span = minus(positions[b], positions[a])
    const size = length(span)
    const range = limit.ranges[edge]
    const excess = size - limit.bases[edge] - fmax(level * range, allowance)
    if (!(excess > STRAIN_TOLERANCE * range)) continue
    const ofA = mobility(body, a, yielding)
    const ofB = mobility(body, b, yielding)
    const share = fmin(OVER_RELAXATION * excess, excess + level * range) / (size * (ofA + ofB))
    positions.add(a, scaled(span, share * ofA))
    positions.subtract(b, scaled(span, share * ofB))
    if (ofA > 0) afterMove(body, limit, a, yielding)
    if (ofB > 0) afterMove(body, limit, b, yielding)
    moved = true
  }
  return moved
}

function mobility(body: Body, particle: i32, yielding: i32): f32 {
  const held = yielding === FREE_PARTICLES && body.touchOf(particle).pushedAt === body.serial
  return body.inverseMasses[particle] * (held ? HELD_MOBILITY : 1)
}

function afterMove(body: Body, limit: StrainLimit, particle: i32, yielding: i32): void {
  if (yielding === CAUGHT_PARTICLES) release(body, particle)
  for (let i = limit.firstEdges[particle]; i < limit.firstEdges[particle + 1]; i++) enqueue(limit, limit.edges[i])
}
