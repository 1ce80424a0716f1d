// Pairs that lie near each other are kept a gap apart in every substep, along the normal that the last pass found:
//   Δxᵢ = wᵢ kᵢ / (Σ wⱼ kⱼ²) · (depth n − friction)      for inverse masses w and barycentric weights k
import { Floats, Ints, Points } from '../lib/arrays'
import { max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { growContacts } from '../lib/memory'
import { along, clamp, dot, fmax, fmin, length, scaled } from '../lib/point'
import { lane0, lane1, lane2, lane3, sumLanes } from '../lib/shuffles'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { COMPRESSED, DISTANCE_TIE, PARTED_DISTANCE, STICK_DISTANCE, TINY } from '../records/tolerances'
import { notePush } from '../strain/release'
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
import { placeAt } from './leaf-view'
import { anyReleased, Pair } from './pair'

/**
 * m/s at which a pair with no gap left is parted. The speed goes with the square of the missing share of the gap,
 * so that a pile is held up, but is not kicked by every small error.
 */
const PARTING_SPEED: f32 = 1.2
/** The least share of the gap that counts as missing, so that the rest is made up in finite time. */
const MIN_SHORTFALL: f32 = 0.05
/** Pressure on fewer contacts than about this is not worth more substeps. */
const FEW_CONTACTS: f32 = 30
/** Next to a pinned particle the free ones would swing without bound, so their leverage is capped. */
const MAX_GAIN: f32 = 2

@unmanaged
export class Contact {
  particles: v128
  weights: v128
  gains: v128
  normal: v128
  /** The vector between the two points when they last stuck. Friction that knew only velocity would let layers creep. */
  grip: v128
  /** Σ m Δx on the first side, since the last tally. */
  push: v128
  one: CollisionMesh
  two: CollisionMesh
  split: i32
  /** The difference of the two origins, along the normal. */
  level: f32
  gap: f32
  friction: f32
  mass: f32
  /** The distance that is enforced now. It starts at the pair's own, and grows to `gap` at the parting speed. */
  target: f32

  get particleList(): Ints {
    return changetype<Ints>(this)
  }
}

// In this substep: how many pushes there were, and the sum of their depths in gaps.
let pushes: f32 = 0
let sinking: f32 = 0

export function addContact(pair: Pair, distance: f32): void {
  const queue = pair.queue
  const owner = queue.one.driven ? queue.two : queue.one
  const shares = times(pair.inverseMasses, pair.weights)
  const mobility = sumLanes(times(shares, pair.weights))
  if (owner.contactCount === owner.contactCapacity && owner.contactCapacity < owner.maxContacts)
    growContacts(owner.body.slot)
  if (mobility <= 0 || owner.contactCount === owner.contactCapacity) return
  if (owner.round && !makeRoom(owner, pair)) return
  const contact = contactOf(owner, owner.contactCount++)
  contact.particles = v128.load(changetype<usize>(pair.particles))
  contact.weights = pair.weights
  contact.gains = gainsOf(shares, mobility)
  contact.normal = pair.normal
  contact.grip = pair.sum(queue.one.ends, queue.two.ends, splat(0))
  contact.push = splat(0)
  contact.one = queue.one
  contact.two = queue.two
  contact.split = queue.split
  contact.level = dot(pair.normal, queue.shift)
  contact.gap = pair.gap
  contact.target = fmin(distance, pair.gap)
  contact.friction = queue.friction
  contact.mass = 1 / mobility
  if (queue.one.moving | queue.two.moving) owner.body.drive(length(obstacleMove(contact)))
}

/**
 * A ball is wide enough to reach the edges between flat triangles, whose planes lean, and would kick it aside. So a
 * contact whose point is not above the plane of another is dropped. Returns whether the new pair is to be kept.
 */
function makeRoom(ball: CollisionMesh, pair: Pair): bool {
  const tolerance = DISTANCE_TIE * pair.gap
  for (let i = ball.contactCount - 1; i >= 0; i--) {
    const other = contactOf(ball, i)
    const height = dot(other.grip, other.normal) - other.level
    const cosine = dot(other.normal, pair.normal)
    if (height - pair.distance * cosine <= tolerance) return false
    if (pair.distance - height * cosine <= tolerance) removeContact(ball, i)
  }
  return true
}

function removeContact(mesh: CollisionMesh, index: i32): void {
  const last = contactOf(mesh, --mesh.contactCount)
  memory.copy(changetype<usize>(contactOf(mesh, index)), changetype<usize>(last), offsetof<Contact>())
}

export function solveContacts(mesh: CollisionMesh): void {
  const parting = PARTING_SPEED * mesh.body.substep
  pushes = sinking = 0
  // A ball that squeezes cloth grows by its thickness.
  for (let i = 0; mesh.round && i < mesh.contactCount; i++) contactOf(mesh, i).gap = mesh.body.thickness
  // Forwards and then backwards, so that a push gets through a pile in either direction.
  for (let i = 0; i < mesh.contactCount; i++) solveContact(contactOf(mesh, i), parting)
  for (let i = mesh.contactCount - 1; i >= 0; i--) solveContact(contactOf(mesh, i), 0)
  mesh.body.pressure += sinking / (pushes + FEW_CONTACTS)
}

function solveContact(contact: Contact, parting: f32): void {
  const one = contact.one
  const two = contact.two
  const middle = contact.split === 1 ? two : one
  const particles = contact.particleList
  const weights = contact.weights
  const span = weighted(
    now(one, particles[0]),
    now(middle, particles[1]),
    now(two, particles[2]),
    now(two, particles[3]),
    weights,
  )
  const distance = dot(span, contact.normal) - contact.level
  const solid = one.driven || two.driven
  let before = contact.target
  let friction = contact.friction
  let pressure: f32 = 0
  if (parting > 0 && solid && mayBeCompressed(contact, distance)) {
    before = startHeight(contact)
    pressure = squeeze(contact, before, before - distance, parting)
    if (frictionShare(clothOf(contact), nearestParticle(contact)) === 0) friction = contact.friction = 0
  } else if (parting > 0) {
    contact.target = parted(contact, before, parting)
  }
  const depth = fmax(0, contact.target - distance)
  if (distance - contact.target > STICK_DISTANCE * contact.gap && pressure === 0) contact.grip = span
  if (depth + pressure <= 0) return
  if (one.body.strained | two.body.strained) friction *= noteStrainedPush(contact, depth)

  const normal = contact.normal
  const path = minus(span, contact.grip)
  const slip = along(path, normal, -dot(path, normal))
  const size = length(slip) + TINY
  const held = fmin(size, friction * (depth + pressure))
  const change = along(scaled(normal, depth), slip, -held / size)
  contact.grip = along(contact.grip, slip, fmax(0, size - held - STICK_DISTANCE * contact.gap) / size)
  spread(one.body.positions, two.body.positions, contact.split, particles, contact.gains, change)
  // An obstacle does not move, so parting from it would make the cloth hop. Moving `previous` too adds no velocity.
  if (contact.target > before && solid) {
    const eased = scaled(normal, fmin(depth, contact.target - before))
    spread(one.body.previous, two.body.previous, contact.split, particles, contact.gains, eased)
  }
  pushes += 1
  sinking += depth / (contact.gap + TINY)
  contact.push = along(contact.push, change, contact.mass)
}

/** The target that follows one at some height. */
function parted(contact: Contact, height: f32, parting: f32): f32 {
  if (height >= contact.gap) return contact.gap
  const shortfall = clamp(1 - height / contact.gap, MIN_SHORTFALL, 1)
  return fmin(contact.gap, height + parting * shortfall * shortfall)
}

function mayBeCompressed(contact: Contact, distance: f32): bool {
  if (fmin(contact.target, distance) < COMPRESSED * contact.gap) return true
  const body = clothOf(contact)
  return body.serial - body.compressedAt <= 1 && isOpposed(body, nearestParticle(contact), outwardNormal(contact))
}

/** The distance when the substep began. A later contact may have left that under the target. */
function startHeight(contact: Contact): f32 {
  const middle = contact.split === 1 ? contact.two : contact.one
  const particles = contact.particleList
  const start = weighted(
    placeBefore(contact.one, particles[0]),
    placeBefore(middle, particles[1]),
    placeBefore(contact.two, particles[2]),
    placeBefore(contact.two, particles[3]),
    contact.weights,
  )
  const height = dot(start, contact.normal) - contact.level
  return fmax(height, fmin(height, 0) + PARTED_DISTANCE * contact.gap)
}

/** Sets the target of a contact with an obstacle by the room that there is. Returns the push of the squeeze. */
function squeeze(contact: Contact, height: f32, load: f32, parting: f32): f32 {
  const body = clothOf(contact)
  const particle = nearestParticle(contact)
  const normal = outwardNormal(contact)
  const compressed = height < COMPRESSED * contact.gap
  contact.target = parted(contact, height, parting)
  if (!compressed && !isOpposed(body, particle, normal)) return 0
  noteCompression(body, particle, normal, height, dot(obstacleMove(contact), normal))
  const room = fmax(roomOf(body, particle), PARTED_DISTANCE * contact.gap)
  const eased = height + easingUnder(body, particle, fmax(0, contact.target - height), load, height)
  contact.target = fmin(contact.gap, fmin(eased, squeezedHeight(height, room)))
  noteHeight(body, particle, fmax(contact.target, height - load))
  return squeezingPush(body, contact.gap, room)
}

// Of a contact with an obstacle: the other body, its particle with the most weight, and the normal towards that.
function clothOf(contact: Contact): Body {
  return contact.two.driven ? contact.one.body : contact.two.body
}
function nearestParticle(contact: Contact): i32 {
  const weights = changetype<Floats>(contact).from(offsetof<Contact>('weights') >> 2)
  const end = contact.two.driven ? contact.split : 4
  let nearest = contact.two.driven ? 0 : contact.split
  for (let k = nearest + 1; k < end; k++) if (abs(weights[k]) > abs(weights[nearest])) nearest = k
  return contact.particleList[nearest]
}
function obstacleMove(contact: Contact): v128 {
  const obstacle = contact.two.driven ? contact.two : contact.one
  const vertex = contact.particleList[contact.two.driven ? 3 : 0]
  return minus(now(obstacle, vertex), placeBefore(obstacle, vertex))
}
function outwardNormal(contact: Contact): v128 {
  return contact.two.driven ? contact.normal : f32x4.neg(contact.normal)
}

/** Tells the strain limit of a push. Returns the share of its friction that the contact has. */
function noteStrainedPush(contact: Contact, depth: f32): f32 {
  let share: f32 = 1
  for (let k = 0; k < 4; k++) {
    const own = k < contact.split ? contact.one : contact.two
    const other = k < contact.split ? contact.two : contact.one
    if (own.driven) continue
    notePush(own.body, contact.particleList[k], other.body.slot, other.moving !== 0, depth)
    share = fmin(share, frictionShare(own.body, contact.particleList[k]))
  }
  return share
}

/** Drops the contacts of released particles. */
export function dropReleasedContacts(mesh: CollisionMesh): void {
  for (let i = mesh.contactCount - 1; i >= 0; i--) {
    const contact = contactOf(mesh, i)
    if (anyReleased(contact.one, contact.two, contact.split, contact.particleList)) removeContact(mesh, i)
  }
}

/** Shares a change among four particles, of which the first `split` are in `ones`. */
function spread(ones: Points, twos: Points, split: i32, particles: Ints, gains: v128, change: v128): void {
  const seconds = split === 1 ? twos : ones
  ones.add(particles[0], times(change, lane0(gains)))
  seconds.add(particles[1], times(change, lane1(gains)))
  twos.add(particles[2], times(change, lane2(gains)))
  twos.add(particles[3], times(change, lane3(gains)))
}

/** Changes the vector between a pair's nearest points. */
export function pushPair(pair: Pair, change: v128): void {
  const queue = pair.queue
  const shares = times(pair.inverseMasses, pair.weights)
  const gains = gainsOf(shares, sumLanes(times(shares, pair.weights)) + TINY)
  spread(queue.one.ends, queue.two.ends, queue.split, pair.particles, gains, change)
}

export function contactOf(mesh: CollisionMesh, index: i32): Contact {
  return changetype<Contact>(mesh.contacts + index * offsetof<Contact>())
}

function gainsOf(shares: v128, mobility: f32): v128 {
  return max(splat(-MAX_GAIN), min(splat(MAX_GAIN), scaled(shares, 1 / mobility)))
}

function weighted(a: v128, b: v128, c: v128, d: v128, weights: v128): v128 {
  return plus(
    plusTimes(times(a, lane0(weights)), b, lane1(weights)),
    plusTimes(times(c, lane2(weights)), d, lane3(weights)),
  )
}

function now(mesh: CollisionMesh, particle: i32): v128 {
  return mesh.moving ? placeAt(mesh, particle, mesh.endTime) : mesh.body.positions[particle]
}

function placeBefore(mesh: CollisionMesh, particle: i32): v128 {
  if (!mesh.driven) return mesh.body.previous[particle]
  return mesh.moving ? placeAt(mesh, particle, mesh.endTime - mesh.substepTime) : mesh.body.positions[particle]
}
