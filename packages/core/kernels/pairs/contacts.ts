// Pairs that lie near each other are kept a gap apart in every substep, along the normal that the last pass found:
//   Δxᵢ = wᵢ kᵢ / (Σ wⱼ kⱼ²) · (depth n − friction)      for inverse masses w and barycentric weights k
import { Ints, Points } from '../lib/arrays'
import { max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { along, dot, fmax, fmin, length, scaled } from '../lib/point'
import { lane0, lane1, lane2, lane3, sumLanes } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { PINCH_DEPTH, STICK_DISTANCE, TINY } from '../records/tolerances'
import { placeAt } from './leaf-view'
import { Pair } from './pair'

/**
 * m/s at which a pair with no gap left is parted. The speed goes with the square of the missing share of the gap,
 * so that a pile is held up, but is not kicked by every small error.
 */
const PARTING_SPEED: f32 = 1.2
/** The least share of the gap that counts as missing, so that the rest is made up in finite time. */
const MIN_SHORTFALL: f32 = 0.05
/** The two sides of a narrow wedge undo most of each other's push, so pinched cloth takes more iterations. */
const PINCH_ITERATIONS: i32 = 24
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
/** Whether the last iteration found cloth that is pinched. */
let pinched: bool = false

export function addContact(pair: Pair, distance: f32): void {
  const queue = pair.queue
  const owner = queue.one.driven ? queue.two : queue.one
  const shares = times(pair.inverseMasses, pair.weights)
  const mobility = sumLanes(times(shares, pair.weights))
  if (mobility <= 0 || owner.contactCount === owner.contactCapacity) return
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
}

export function solveContacts(mesh: CollisionMesh): void {
  const parting = PARTING_SPEED * mesh.body.substep
  pushes = sinking = 0
  pinched = false
  // Forwards and then backwards, so that a push gets through a pile in either direction.
  for (let i = 0; i < mesh.contactCount; i++) solveContact(contactOf(mesh, i), parting)
  for (let i = mesh.contactCount - 1; i >= 0; i--) solveContact(contactOf(mesh, i), 0)
  mesh.body.pressure += sinking / (pushes + FEW_CONTACTS)
  for (let iteration = 0; pinched && iteration < PINCH_ITERATIONS; iteration++) {
    pinched = false
    for (let i = 0; i < mesh.contactCount; i++)
      if (contactOf(mesh, i).friction === 0) solveContact(contactOf(mesh, i), 0)
  }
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
  const before = contact.target
  if (parting > 0 && contact.target < contact.gap) {
    const shortfall = fmax(1 - contact.target / contact.gap, MIN_SHORTFALL)
    contact.target = fmin(contact.gap, contact.target + parting * shortfall * shortfall)
  }
  const depth = contact.target - distance
  if (depth < -STICK_DISTANCE * contact.gap) contact.grip = span
  if (depth <= 0) return
  if (parting === 0 && depth > PINCH_DEPTH * contact.gap && (one.moving || two.moving)) {
    contact.friction = 0
    pinched = true
  }

  const normal = contact.normal
  const path = minus(span, contact.grip)
  const slip = along(path, normal, -dot(path, normal))
  const size = length(slip) + TINY
  const held = fmin(size, contact.friction * depth)
  const change = along(scaled(normal, depth), slip, -held / size)
  contact.grip = along(contact.grip, slip, fmax(0, size - held - STICK_DISTANCE * contact.gap) / size)
  spread(one.body.positions, two.body.positions, contact.split, particles, contact.gains, change)
  // An obstacle does not move, so parting from it would make the cloth hop. Moving `previous` too adds no velocity.
  if (contact.target > before && (one.driven || two.driven)) {
    const eased = scaled(normal, fmin(depth, contact.target - before))
    spread(one.body.previous, two.body.previous, contact.split, particles, contact.gains, eased)
  }
  pushes += 1
  sinking += depth / (contact.gap + TINY)
  contact.push = along(contact.push, change, contact.mass)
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
