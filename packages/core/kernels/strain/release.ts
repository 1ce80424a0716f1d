// Cloth that is caught, and cannot slip, passes through what holds it. For a moment its particles ignore that.
import { distance, fmax, fmin } from '../lib/point'
import { Body } from '../records/body'
import { Tethers } from '../records/springs'
import { CONTACT_STRAIN, SOFT_STRAIN, TINY } from '../records/tolerances'
import { Touch } from '../records/touch'

/** Seconds. Long enough for a limb to pass, and too short for the cloth to fall far. */
const RELEASE_TIME: f32 = 0.08
/** A particle is caught once a contact has pushed it this share of its tether, and a cell, beyond the tether's end. */
const TETHER_STRAIN: f32 = 0.2
const NO_SLOT: i32 = -1

/** Lets go of a particle, if a contact has pushed it in this substep. */
export function release(body: Body, particle: i32): void {
  const touch = body.touchOf(particle)
  if (touch.pushedAt === body.serial) letGo(body, touch, touch.struckAt === body.serial ? NO_SLOT : touch.pusher)
}

/**
 * Releases the particles that moving colliders push, and returns whether there are any. Where cloth is caught
 * between such a one and one that stands still, the first passes through, since it is about to leave.
 */
export function releaseFromMovers(body: Body, strainedOnly: bool): bool {
  const before = body.gaveWay
  for (let i = 0; body.struckAt === body.serial && i < body.count; i++)
    if (!strainedOnly || body.touchOf(i).strainedAt === body.serial) releaseIfStruck(body, i)
  return body.gaveWay > before
}

export function releaseIfStruck(body: Body, particle: i32): void {
  const touch = body.touchOf(particle)
  if (touch.struckAt === body.serial) letGo(body, touch, NO_SLOT)
}

/** Releases a corner of a triangle that already crosses the body in a slot, if keeping out of that strains it. */
export function releasePierced(body: Body, particle: i32, slot: i32): void {
  const touch = body.touchOf(particle)
  if (body.exhausted && touch.strainedAt === body.serial && touch.strain > SOFT_STRAIN) letGo(body, touch, slot)
}

function letGo(body: Body, touch: Touch, slot: i32): void {
  touch.pushedAt = 0
  touch.releasedFrom = slot
  touch.releasedUntil = body.releasedUntil = body.serial + 1 + i32(RELEASE_TIME / body.substep)
  body.gaveWay++
}

/** Whether a particle now ignores the body in a slot. */
export function isReleased(body: Body, particle: i32, slot: i32, moving: bool): bool {
  const touch = body.touchOf(particle)
  return body.serial < touch.releasedUntil && (moving || touch.releasedFrom === slot)
}

/** Notes a push of some metres, so that the strain limit knows what holds the particle. */
export function notePush(body: Body, particle: i32, slot: i32, moving: bool, push: f32): void {
  const touch = body.touchOf(particle)
  if (moving) touch.struckAt = body.struckAt = body.serial
  if (touch.pushedAt === body.serial && touch.push >= push) return
  touch.push = push
  touch.pusher = slot
  touch.pushedAt = body.serial
}

/**
 * A tether pulls in a straight line, through whatever is in the way, and with any force. So where contacts drag strained
 * cloth away from its pins, tethers give slack, and threads carry the load round. Farther out, the cloth is caught.
 */
export function yieldTethers(body: Body, tethers: Tethers | null): void {
  if (!tethers) return
  for (let i = 0; i < body.count; i++) {
    if (body.touchOf(i).pushedAt !== body.serial) continue
    const reach = distance(body.positions[i], body.positions[tethers.anchors[i]])
    const strain = reach / (tethers.lengths[i] + TINY) - body.slack
    if (!(strain > 0)) continue
    body.extraSlack = fmax(body.extraSlack, fmin(strain, CONTACT_STRAIN))
    if (body.exhausted && (strain - TETHER_STRAIN) * tethers.lengths[i] > body.cell) release(body, i)
  }
  yieldTethers(body, tethers.next)
}
