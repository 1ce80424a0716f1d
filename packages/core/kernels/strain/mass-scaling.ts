// Selective mass scaling, as explicit finite element codes have it. Threads give where a particle bears far more than
// its own weight, as on the tip of a horn, by the square of the substep over the particle's mass. To make those few
// particles heavier does what more substeps would, at no cost to the rest. The added mass has inertia, but no weight.
import { distance, fmax, fmin, scaled } from '../lib/point'
import { Body } from '../records/body'
import { StrainLimit } from '../records/strain'
import { NOTED_STRAIN } from '../records/tolerances'
import { dequeue, scan, waiting } from './queue'

/** The most by which a mass is multiplied: in all, and for one edge in one step. */
const MAX_SCALE: f32 = 32
const MAX_GROWTH: f32 = 1.5
/** The strain from which mass is added. */
const SCALED_STRAIN: f32 = 0.12
/** m/s. Nothing is added to a faster particle, or to cloth that is driven faster: it would bring momentum with it. */
const SLOW_SPEED: f32 = 1
/** m/s. A slower particle keeps what it has, so that cloth at rest stays as it is. */
const STILL_SPEED: f32 = 0.05
/** Every so many steps, other particles keep only a share of their scale. */
const DECAY_INTERVAL: i32 = 4
const RETENTION: f32 = 0.7
/** Steps between two searches of cloth that has shown no strain. A thread does not see what is added after its turn. */
const SEARCH_INTERVAL: i32 = 16

/** Follows a step of some substeps. Returns whether it has changed any mass. */
export function scaleMasses(body: Body, limit: StrainLimit, substeps: i32, mayShed: bool): bool {
  const seconds = body.substep * f32(substeps)
  let changed = mayShed && body.stamp % DECAY_INTERVAL === 0 && shedMass(body, STILL_SPEED * seconds)
  const suspect = body.worstStrain > SCALED_STRAIN || body.stamp % SEARCH_INTERVAL === 0
  if (!suspect || body.drivingSpeed > SLOW_SPEED) return changed
  scan(body, limit, SCALED_STRAIN, 0)
  while (waiting > 0) {
    const edge = dequeue(limit)
    const ends = limit.ends.from(2 * edge)
    const strain = (distance(body.positions[ends[0]], body.positions[ends[1]]) - limit.bases[edge]) / limit.ranges[edge]
    for (let k = 0; k < 2; k++) {
      const scale = body.touchOf(ends[k]).massScale
      if (scale === MAX_SCALE || body.inverseMasses[ends[k]] === 0 || travelOf(body, ends[k]) > SLOW_SPEED * seconds)
        continue
      if (scale === 1) body.scaledParticles[body.scaledCount++] = ends[k]
      setScale(body, ends[k], fmin(MAX_SCALE, scale * fmin(strain / NOTED_STRAIN, MAX_GROWTH)))
      changed = true
    }
  }
  return changed
}

function shedMass(body: Body, stillTravel: f32): bool {
  let changed = false
  for (let i = body.scaledCount - 1; i >= 0; i--) {
    const particle = body.scaledParticles[i]
    if (travelOf(body, particle) < stillTravel) continue
    setScale(body, particle, fmax(1, RETENTION * body.touchOf(particle).massScale))
    if (body.touchOf(particle).massScale === 1) body.scaledParticles[i] = body.scaledParticles[--body.scaledCount]
    changed = true
  }
  return changed
}

function travelOf(body: Body, particle: i32): f32 {
  return distance(body.positions[particle], body.started[particle])
}

function setScale(body: Body, particle: i32, scale: f32): void {
  const touch = body.touchOf(particle)
  body.inverseMasses[particle] *= touch.massScale / scale
  touch.massScale = scale
}

export function dropAddedMass(body: Body): void {
  while (body.scaledCount > 0) setScale(body, body.scaledParticles[--body.scaledCount], 1)
}

/** Follows the weighing of a body. Its input's particles keep their scales, so that a change elsewhere is no jolt. */
export function restoreScales(body: Body): void {
  body.scaledCount = 0
  for (let i = 0; i < body.count; i++) {
    const touch = body.touchOf(i)
    if (touch.massScale === 0 || i >= body.baseCount || body.inverseMasses[i] === 0) touch.massScale = 1
    body.inverseMasses[i] /= touch.massScale
    if (touch.massScale > 1) body.scaledParticles[body.scaledCount++] = i
  }
}

/** Takes back the share of a substep's `fall` that is the added mass's. */
export function liftAddedMass(body: Body, fall: v128): void {
  for (let i = 0; i < body.scaledCount; i++) {
    const particle = body.scaledParticles[i]
    body.positions.subtract(particle, scaled(fall, 1 - 1 / body.touchOf(particle).massScale))
  }
}
