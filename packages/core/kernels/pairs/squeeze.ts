// What a contact with an obstacle does when its cloth is too near: it eases the cloth off, or shares the room that is left.
import { Floats, Points } from '../lib/arrays'
import { splat } from '../lib/lanes'
import { along, dot, fmax, fmin, scaled, xOf } from '../lib/point'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { COMPRESSED, PARTED_DISTANCE } from '../records/tolerances'
import {
  easingUnder,
  frictionShare,
  isOpposed,
  noteCompression,
  noteHeight,
  roomOf,
  squeezedHeight,
  squeezingPush,
} from '../strain/yield'
import { Contact, parted } from './contacts'

/**
 * Takes the `target` that parting alone would give, for a contact at some distance, and sets the contact's own. Returns
 * the metres of push that friction may count on besides.
 */
export function easeContact(contact: Contact, distance: f32, target: f32, parting: f32): f32 {
  const body = contact.two.driven ? contact.one.body : contact.two.body
  const tight = fmin(contact.target, distance) < COMPRESSED * contact.gap
  let before = contact.target
  let pressure: f32 = 0
  contact.target = target
  if (tight || body.serial - body.compressedAt <= 1) {
    const particle = nearestParticle(contact)
    const normal = contact.two.driven ? contact.normal : f32x4.neg(contact.normal)
    if (tight || isOpposed(body, particle, normal)) {
      before = startHeight(contact)
      contact.target = xOf(parted(splat(before), splat(contact.gap), parting))
      if (before < COMPRESSED * contact.gap || isOpposed(body, particle, normal))
        pressure = squeeze(contact, body, particle, normal, before, before - distance)
      if (frictionShare(body, particle) === 0) contact.friction = 0
    }
  }
  // An obstacle does not move, so parting from it would make the cloth hop. Moving `previous` too adds no velocity.
  const easing = contact.target - fmax(before, distance)
  if (easing > 0) contact.spread(previousOf(contact.one), previousOf(contact.two), scaled(contact.normal, easing))
  return pressure
}

/** Lowers the target to the room that there is. Returns the push of the squeeze. */
function squeeze(contact: Contact, body: Body, particle: i32, normal: v128, height: f32, load: f32): f32 {
  const obstacle = contact.two.driven ? contact.two : contact.one
  const advance: f32 = obstacle.moving ? -dot(contact.sweep(), contact.normal) * obstacle.substepTime : 0
  noteCompression(body, particle, normal, height, advance)
  const room = fmax(roomOf(body, particle), PARTED_DISTANCE * contact.gap)
  const eased = height + easingUnder(body, particle, fmax(0, contact.target - height), load, height)
  contact.target = fmin(contact.gap, fmin(eased, squeezedHeight(height, room)))
  noteHeight(body, particle, fmax(contact.target, height - load))
  return squeezingPush(body, contact.gap, room)
}

/** The distance when the substep began. A later contact may have left that under the target. */
function startHeight(contact: Contact): f32 {
  const obstacle = contact.two.driven ? contact.two : contact.one
  let start = contact.spanOf(previousOf(contact.one), previousOf(contact.two))
  if (obstacle.moving) start = along(start, contact.sweep(), obstacle.endTime - obstacle.substepTime - 1)
  const height = dot(start, contact.normal) - contact.level
  return fmax(height, fmin(height, 0) + PARTED_DISTANCE * contact.gap)
}

/** An obstacle keeps no earlier positions. */
function previousOf(mesh: CollisionMesh): Points {
  return mesh.driven ? mesh.body.positions : mesh.body.previous
}

/** The cloth's particle with the most weight. */
function nearestParticle(contact: Contact): i32 {
  const weights = changetype<Floats>(contact).from(offsetof<Contact>('weights') >> 2)
  const split: i32 = contact.split
  const end = contact.two.driven ? split : 4
  let nearest = contact.two.driven ? 0 : split
  for (let k = nearest + 1; k < end; k++) if (abs(weights[k]) > abs(weights[nearest])) nearest = k
  return contact.particleList[nearest]
}
