// The list of pairs that lie near each other. They are solved in every substep: see solve.ts.
import { Ints, Points } from '../lib/arrays'
import { clampLanes, max, min, minus, over, plus, plusTimes, splat, times } from '../lib/lanes'
import { growContacts } from '../lib/memory'
import { dot, fmin, length, scaled } from '../lib/point'
import { lane0, lane1, lane2, lane3, sumLanes } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { DISTANCE_TIE, TINY } from '../records/tolerances'
import { anyReleased, Pair } from './pair'

/** The least share of the gap that counts as missing, so that the rest is made up in finite time. */
const MIN_SHORTFALL: f32 = 0.05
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
  /** Σ Δx of the vector between the two points, since the last tally. */
  push: v128
  one: CollisionMesh
  two: CollisionMesh
  /** How many of the particles are the first side's. */
  split: i16
  /** Whether it leads a batch in which two contacts move the same particle. */
  overlaps: i16
  /** The difference of the two origins, along the normal. */
  level: f32
  gap: f32
  friction: f32
  /** The distance that is enforced now. It starts at the pair's own, and grows to `gap` at the parting speed. */
  target: f32
  mass: f32

  get particleList(): Ints {
    return changetype<Ints>(this)
  }
  /** `level`, `gap`, `friction` and `target`. */
  get scalars(): v128 {
    return v128.load(changetype<usize>(this), offsetof<Contact>('level'))
  }
  weight(corner: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * corner, offsetof<Contact>('weights'))
  }
  gain(corner: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * corner, offsetof<Contact>('gains'))
  }
  get solid(): bool {
    return (this.one.driven | this.two.driven) !== 0
  }

  /** The vector between its two points, for the places of the two sides. */
  @inline spanOf(ones: Points, twos: Points): v128 {
    const particles = this.particleList
    const seconds = this.split === 1 ? twos : ones
    return plus(
      plusTimes(times(ones[particles[0]], this.weight(0)), seconds[particles[1]], this.weight(1)),
      plusTimes(times(twos[particles[2]], this.weight(2)), twos[particles[3]], this.weight(3)),
    )
  }

  /** Changes that vector. */
  @inline spread(ones: Points, twos: Points, change: v128): void {
    const particles = this.particleList
    ones.add(particles[0], times(change, this.gain(0)))
    const seconds = this.split === 1 ? twos : ones
    seconds.add(particles[1], times(change, this.gain(1)))
    twos.add(particles[2], times(change, this.gain(2)))
    twos.add(particles[3], times(change, this.gain(3)))
  }

  /** How much a moving obstacle changes that vector in the whole step. */
  sweep(): v128 {
    const one = this.one.body
    const two = this.two.body
    const start = this.spanOf(
      this.one.moving ? one.started : one.positions,
      this.two.moving ? two.started : two.positions,
    )
    return minus(this.spanOf(one.positions, two.positions), start)
  }
}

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
  owner.batched = false
  contact.particles = v128.load(changetype<usize>(pair.particles))
  contact.weights = pair.weights
  contact.gains = gainsOf(shares, mobility)
  contact.normal = pair.normal
  contact.grip = pair.sum(queue.one.ends, queue.two.ends, splat(0))
  contact.push = splat(0)
  contact.one = queue.one
  contact.two = queue.two
  contact.split = i16(queue.split)
  contact.level = dot(pair.normal, queue.shift)
  contact.gap = pair.gap
  contact.target = fmin(distance, pair.gap)
  contact.friction = queue.friction
  contact.mass = 1 / mobility
  const obstacle = queue.one.driven ? queue.one : queue.two
  if (obstacle.moving) owner.body.drive(length(contact.sweep()) * obstacle.substepTime)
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
  mesh.batched = false
  memory.copy(changetype<usize>(contactOf(mesh, index)), changetype<usize>(last), offsetof<Contact>())
}

/** Drops the contacts of released particles. */
export function dropReleasedContacts(mesh: CollisionMesh): void {
  for (let i = mesh.contactCount - 1; i >= 0; i--) {
    const contact = contactOf(mesh, i)
    if (anyReleased(contact.one, contact.two, contact.split, contact.particleList)) removeContact(mesh, i)
  }
}

/** A pass leaves nothing crossed. So a contact that says otherwise has been outdated by impulses, and would only kick. */
export function dropCrossedContacts(mesh: CollisionMesh): void {
  for (let i = mesh.contactCount - 1; i >= 0; i--) {
    const contact = contactOf(mesh, i)
    if (contact.one.moving | contact.two.moving) continue
    const span = contact.spanOf(contact.one.body.positions, contact.two.body.positions)
    if (dot(span, contact.normal) < contact.level) removeContact(mesh, i)
  }
}

/** Changes the vector between a pair's nearest points. */
export function pushPair(pair: Pair, change: v128): void {
  const queue = pair.queue
  const shares = times(pair.inverseMasses, pair.weights)
  const gains = gainsOf(shares, sumLanes(times(shares, pair.weights)) + TINY)
  const seconds = queue.split === 1 ? queue.two.ends : queue.one.ends
  queue.one.ends.add(pair.particles[0], times(change, lane0(gains)))
  seconds.add(pair.particles[1], times(change, lane1(gains)))
  queue.two.ends.add(pair.particles[2], times(change, lane2(gains)))
  queue.two.ends.add(pair.particles[3], times(change, lane3(gains)))
}

export function contactOf(mesh: CollisionMesh, index: i32): Contact {
  return changetype<Contact>(mesh.contacts + index * offsetof<Contact>())
}

function gainsOf(shares: v128, mobility: f32): v128 {
  return max(splat(-MAX_GAIN), min(splat(MAX_GAIN), scaled(shares, 1 / mobility)))
}

/** The targets that follow four heights. `parting` is the metres that a pair with no gap left is parted by. */
export function parted(heights: v128, gaps: v128, parting: f32): v128 {
  const missing = minus(splat(1), over(heights, plus(gaps, splat(TINY))))
  const shortfall = clampLanes(missing, splat(MIN_SHORTFALL), splat(1))
  return min(gaps, plusTimes(heights, scaled(shortfall, parting), shortfall))
}
