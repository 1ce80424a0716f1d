// Contacts are kept a gap apart in every substep, along the normal that the last pass found:
//   Δxᵢ = wᵢ kᵢ / (Σ wⱼ kⱼ²) · (depth n − friction)      for inverse masses w and barycentric weights k
// A batch takes one contact from each quarter of the list. Those lie far apart, and so seldom share a particle.
import { Floats } from '../lib/arrays'
import {
  anyTrue,
  dot3,
  length3,
  lessThan,
  masked,
  min,
  minus,
  minusTimes,
  over,
  plus,
  plusTimes,
  positive,
  select,
  splat,
  times,
} from '../lib/lanes'
import { fmin, scaled } from '../lib/point'
import { lane0, lane1, lane2, lane3, row0, row1, row2, row3, sumLanes } from '../lib/shuffles'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { COMPRESSED, STICK_DISTANCE, TINY } from '../records/tolerances'
import { notePush } from '../strain/release'
import { frictionShare } from '../strain/yield'
import { Contact, contactOf, parted } from './contacts'
import { easeContact } from './squeeze'

/**
 * m/s at which a pair with no gap left is parted. The speed goes with the square of the missing share of the gap,
 * so that a pile is held up, but is not kicked by every small error.
 */
const PARTING_SPEED: f32 = 1.2
/** The same for a ball, whose gap is its radius, so that a small share of it shows. */
const BALL_PARTING_SPEED: f32 = 30
/** Gaps. Layers that sink into each other by less, on average, need no second sweep. */
const SHALLOW: f32 = 0.08
/** Pressure on fewer contacts than about this is not worth more substeps. */
const FEW_CONTACTS: f32 = 30

/** Fills the empty lanes of a batch. It has no weights, and is never near. */
const idle: Contact = changetype<Contact>(memory.data(offsetof<Contact>(), 16))

/** The state of a batch, while it is changed for one contact at a time. */
const lanes: Floats = changetype<Floats>(memory.data(64, 16))
const DISTANCE: i32 = 0
const TARGET: i32 = 4
const PRESSURE: i32 = 8
const FRICTION: i32 = 12

// In this substep, in each lane: how many pushes there were, and the sum of their depths in gaps.
let pushes: v128 = f32x4(0, 0, 0, 0)
let sinking: v128 = f32x4(0, 0, 0, 0)
// Whether any obstacle of the island moves, and whether any of its cloths is strained.
let moving: bool = false
let strained: bool = false

export function solveContacts(mesh: CollisionMesh, anyMoves: bool, anyStrained: bool): void {
  if (mesh.contactCount === 0) return
  const batches = (mesh.contactCount + 3) >> 2
  moving = anyMoves
  strained = anyStrained
  pushes = sinking = splat(0)
  resetIdle(mesh)
  if (!mesh.batched) findOverlaps(mesh, batches)
  // A ball that squeezes cloth grows by its thickness.
  for (let i = 0; mesh.round && i < mesh.contactCount; i++) contactOf(mesh, i).gap = mesh.body.thickness
  // Forwards and then backwards, so that a push gets through a pile in either direction.
  const parting = (mesh.round ? BALL_PARTING_SPEED : PARTING_SPEED) * mesh.body.substep
  for (let i = 0; i < batches; i++) solveGroup(mesh, i, batches, parting)
  const sunk = sumLanes(sinking) > SHALLOW * sumLanes(pushes)
  for (let i = batches - 1; (sunk || mesh.meetsSolid) && i >= 0; i--) solveGroup(mesh, i, batches, 0)
  mesh.body.pressure += sumLanes(sinking) / (sumLanes(pushes) + FEW_CONTACTS)
}

function resetIdle(mesh: CollisionMesh): void {
  idle.particles = i32x4.splat(mesh.body.count)
  idle.grip = idle.push = splat(0)
  idle.one = idle.two = mesh
  idle.level = -1
}

function contactOrIdle(mesh: CollisionMesh, index: i32): Contact {
  return index < mesh.contactCount ? contactOf(mesh, index) : idle
}

function findOverlaps(mesh: CollisionMesh, batches: i32): void {
  mesh.batched = true
  mesh.meetsSolid = false
  for (let i = 0; i < mesh.contactCount && !mesh.meetsSolid; i++) mesh.meetsSolid = contactOf(mesh, i).solid
  for (let i = 0; i < batches; i++) {
    const a = movedBy(contactOf(mesh, i), -1)
    const b = movedBy(contactOrIdle(mesh, i + batches), -2)
    const c = movedBy(contactOrIdle(mesh, i + 2 * batches), -3)
    const d = movedBy(contactOrIdle(mesh, i + 3 * batches), -4)
    const ofA = v128.or(v128.or(shared(a, b), shared(a, c)), shared(a, d))
    contactOf(mesh, i).overlaps = i16(anyTrue(v128.or(v128.or(ofA, shared(b, c)), v128.or(shared(b, d), shared(c, d)))))
  }
}

/** Its particles, with `none` in place of those that it does not move. */
function movedBy(contact: Contact, none: i32): v128 {
  return select(f32x4.eq(contact.gains, splat(0)), i32x4.splat(none), contact.particles)
}

/** The lanes of `a` that are anywhere in `b`. */
function shared(a: v128, b: v128): v128 {
  const low = v128.or(i32x4.eq(a, lane0(b)), i32x4.eq(a, lane1(b)))
  return v128.or(low, v128.or(i32x4.eq(a, lane2(b)), i32x4.eq(a, lane3(b))))
}

/** Contacts that overlap take turns, or their pushes would add up. */
function solveGroup(mesh: CollisionMesh, first: i32, stride: i32, parting: f32): void {
  const a = contactOf(mesh, first)
  if (a.overlaps) {
    for (let lane = 0; lane < 4; lane++)
      solveBatch(mesh, contactOrIdle(mesh, first + (parting > 0 ? lane : 3 - lane) * stride), idle, idle, idle, parting)
    return
  }
  const b = contactOrIdle(mesh, first + stride)
  solveBatch(mesh, a, b, contactOrIdle(mesh, first + 2 * stride), contactOrIdle(mesh, first + 3 * stride), parting)
}

function solveBatch(mesh: CollisionMesh, a: Contact, b: Contact, c: Contact, d: Contact, parting: f32): void {
  let spanA = a.spanOf(a.one.body.positions, a.two.body.positions)
  let spanB = b.spanOf(b.one.body.positions, b.two.body.positions)
  let spanC = c.spanOf(c.one.body.positions, c.two.body.positions)
  let spanD = d.spanOf(d.one.body.positions, d.two.body.positions)
  if (moving) {
    spanA = minus(spanA, sweepToCome(a))
    spanB = minus(spanB, sweepToCome(b))
    spanC = minus(spanC, sweepToCome(c))
    spanD = minus(spanD, sweepToCome(d))
  }
  const x = row0(spanA, spanB, spanC, spanD)
  const y = row1(spanA, spanB, spanC, spanD)
  const z = row2(spanA, spanB, spanC, spanD)
  const normalX = row0(a.normal, b.normal, c.normal, d.normal)
  const normalY = row1(a.normal, b.normal, c.normal, d.normal)
  const normalZ = row2(a.normal, b.normal, c.normal, d.normal)
  const distance = minus(dot3(x, y, z, normalX, normalY, normalZ), row0(a.scalars, b.scalars, c.scalars, d.scalars))
  const gap = row1(a.scalars, b.scalars, c.scalars, d.scalars)
  let friction = row2(a.scalars, b.scalars, c.scalars, d.scalars)
  let target = row3(a.scalars, b.scalars, c.scalars, d.scalars)
  let pressure = splat(0)
  if (parting > 0) {
    let changing = i32x4.bitmask(lessThan(target, gap))
    if (mesh.meetsSolid) changing |= mayBeCompressed(mesh.body, distance, gap)
    if (changing) {
      lanes.setFour(DISTANCE, distance)
      lanes.setFour(TARGET, parted(target, gap, parting))
      lanes.setFour(PRESSURE, pressure)
      for (; changing; changing &= changing - 1) retarget(inLane(ctz(changing), a, b, c, d), ctz(changing), parting)
      friction = f32x4(a.friction, b.friction, c.friction, d.friction)
      target = lanes.four(TARGET)
      pressure = lanes.four(PRESSURE)
    }
  }
  const depth = positive(minus(target, distance))
  const load = plus(depth, pressure)
  const pushing = lessThan(splat(0), load)
  if (strained) {
    lanes.setFour(DISTANCE, depth)
    lanes.setFour(FRICTION, friction)
    for (let rest = i32x4.bitmask(pushing); rest; rest &= rest - 1)
      lanes[FRICTION + ctz(rest)] *= notePushes(inLane(ctz(rest), a, b, c, d), lanes[DISTANCE + ctz(rest)])
    friction = lanes.four(FRICTION)
  }

  const gripX = row0(a.grip, b.grip, c.grip, d.grip)
  const gripY = row1(a.grip, b.grip, c.grip, d.grip)
  const gripZ = row2(a.grip, b.grip, c.grip, d.grip)
  const rise = dot3(minus(x, gripX), minus(y, gripY), minus(z, gripZ), normalX, normalY, normalZ)
  const slipX = minusTimes(minus(x, gripX), normalX, rise)
  const slipY = minusTimes(minus(y, gripY), normalY, rise)
  const slipZ = minusTimes(minus(z, gripZ), normalZ, rise)
  const size = plus(length3(slipX, slipY, slipZ), splat(TINY))
  const inverse = over(splat(1), size)
  const held = min(size, times(friction, load))
  const stick = scaled(gap, STICK_DISTANCE)
  // The grip is dragged after a contact that slides, and is taken anew by one that has parted.
  const dragged = masked(pushing, times(positive(minus(minus(size, held), stick)), inverse))
  const loose = v128.andnot(lessThan(stick, minus(distance, target)), pushing)
  const nextX = select(loose, x, plusTimes(gripX, slipX, dragged))
  const nextY = select(loose, y, plusTimes(gripY, slipY, dragged))
  const nextZ = select(loose, z, plusTimes(gripZ, slipZ, dragged))
  const zero = splat(0)
  a.grip = row0(nextX, nextY, nextZ, zero)
  b.grip = row1(nextX, nextY, nextZ, zero)
  c.grip = row2(nextX, nextY, nextZ, zero)
  d.grip = row3(nextX, nextY, nextZ, zero)
  if (!anyTrue(pushing)) return

  const share = times(held, inverse)
  const changeX = minusTimes(times(normalX, depth), slipX, share)
  const changeY = minusTimes(times(normalY, depth), slipY, share)
  const changeZ = minusTimes(times(normalZ, depth), slipZ, share)
  apply(a, row0(changeX, changeY, changeZ, zero))
  apply(b, row1(changeX, changeY, changeZ, zero))
  apply(c, row2(changeX, changeY, changeZ, zero))
  apply(d, row3(changeX, changeY, changeZ, zero))
  pushes = plus(pushes, masked(pushing, splat(1)))
  sinking = plus(sinking, min(splat(1), over(depth, plus(gap, splat(TINY)))))
}

function inLane(lane: i32, a: Contact, b: Contact, c: Contact, d: Contact): Contact {
  return lane < 2 ? (lane === 0 ? a : b) : lane === 2 ? c : d
}

function apply(contact: Contact, change: v128): void {
  contact.spread(contact.one.body.positions, contact.two.body.positions, change)
  contact.push = plus(contact.push, change)
}

/** A moving obstacle's positions are those at the end of the step. */
function sweepToCome(contact: Contact): v128 {
  const obstacle = contact.one.driven ? contact.one : contact.two
  return obstacle.moving ? scaled(contact.sweep(), 1 - obstacle.endTime) : splat(0)
}

/** A bit for each lane. */
function mayBeCompressed(body: Body, distance: v128, gap: v128): i32 {
  return body.serial - body.compressedAt <= 1 ? 15 : i32x4.bitmask(lessThan(distance, scaled(gap, COMPRESSED)))
}

function retarget(contact: Contact, lane: i32, parting: f32): void {
  const own = lanes.from(lane)
  if (contact.solid) own[PRESSURE] = easeContact(contact, own[DISTANCE], own[TARGET], parting)
  else contact.target = own[TARGET]
  own[TARGET] = contact.target
}

/** Tells the strain limit of a push. Returns the share of its friction that the contact has. */
function notePushes(contact: Contact, depth: f32): f32 {
  let share: f32 = 1
  for (let k = 0; k < 4; k++) {
    const own = k < contact.split ? contact.one : contact.two
    const other = k < contact.split ? contact.two : contact.one
    if (own.driven || !own.body.strained) continue
    notePush(own.body, contact.particleList[k], other.body.slot, other.moving !== 0, depth)
    share = fmin(share, frictionShare(own.body, contact.particleList[k]))
  }
  return share
}
