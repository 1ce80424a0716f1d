// Keeps particles off the placed shape, four at a time. Each follows its path up to the plane that touches the shape
// nearest to it, and again from there: Newton's method, which from outside a convex shape never oversteps. So no speed
// carries a particle through, and one that only flies past is left alone.
//
// Friction is Coulomb's, on positions: the slip along the surface shrinks by at most μ times the push out of it.
import { Floats, Ints, Points } from '../lib/arrays'
import {
  anyBits,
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
import { along, clamp, dot, fmax, fmin, length, scaled } from '../lib/point'
import { laneMask, row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { MAX_VERTEX_ADVANCES } from '../records/constants'
import { PLANE } from '../records/shape'
import { COMPRESSED, OPPOSED_HEIGHT, TINY, TOUCH_HEIGHT } from '../records/tolerances'
import { isReleased } from '../strain/release'
import {
  easingUnder,
  frictionShare,
  isOpposed,
  noteCompression,
  noteGrip,
  noteHeight,
  roomOf,
  squeezedHeight,
  squeezingPush,
} from '../strain/yield'
import { anchorOf } from './anchor'
import { measureHeights, normalAt, normals } from './distance'
import { advanceAt, carry, noteShapePush, placed } from './placed'

/** Gaps by which squeezed cloth has to sink into both surfaces to count as crushed. */
const CRUSHED: f32 = 0.25

/** The response of four particles, while it is changed for one at a time. */
const lanes: Floats = changetype<Floats>(memory.data(96, 16))
const DEPTH: i32 = 0
const EASED: i32 = 4
const GRIP: i32 = 8
const HEIGHT: i32 = 12
const LOAD: i32 = 16
const TIGHT: i32 = 20

// The parts of a `Tally`, with a sum in each lane.
const pushes: Points = changetype<Points>(memory.data(64, 16))
const places: Points = changetype<Points>(memory.data(64, 16))
let touching: bool = false

export function pushVertices(body: Body, batch: Ints): void {
  const previous = body.previous
  let a = previous[batch[0]]
  let b = previous[batch[1]]
  let c = previous[batch[2]]
  let d = previous[batch[3]]
  let x = row0(a, b, c, d)
  let y = row1(a, b, c, d)
  let z = row2(a, b, c, d)
  if (placed.moving) {
    const carriedX = carry.applyX(x, y, z)
    const carriedY = carry.applyY(x, y, z)
    z = carry.applyZ(x, y, z)
    x = carriedX
    y = carriedY
  }
  const positions = body.positions
  a = positions[batch[0]]
  b = positions[batch[1]]
  c = positions[batch[2]]
  d = positions[batch[3]]
  const pathX = minus(row0(a, b, c, d), x)
  const pathY = minus(row1(a, b, c, d), y)
  const pathZ = minus(row2(a, b, c, d), z)

  const gap = splat(placed.gap)
  const startHeight = measureHeights(x, y, z)
  const target = min(gap, plus(startHeight, splat(placed.easing)))
  let height = startHeight
  let rise = dot3(pathX, pathY, pathZ, normals.x, normals.y, normals.z)
  let depth = minus(target, plus(height, rise))
  let hit = lessThan(splat(0), depth)
  let compressed = lessThan(startHeight, scaled(gap, COMPRESSED))
  if (body.serial - body.compressedAt <= 1) compressed = v128.or(compressed, findOpposed(body, batch, startHeight))
  if (!anyTrue(v128.or(hit, compressed))) return

  let time = splat(0)
  for (let advance = 0; advance < MAX_VERTEX_ADVANCES; advance++) {
    const approaching = v128.and(hit, lessThan(scaled(gap, TOUCH_HEIGHT), height))
    if (!anyTrue(approaching)) break
    time = select(approaching, plus(time, over(minus(gap, height), rise)), time)
    height = measureHeights(plusTimes(x, pathX, time), plusTimes(y, pathY, time), plusTimes(z, pathZ, time))
    rise = dot3(pathX, pathY, pathZ, normals.x, normals.y, normals.z)
    depth = minus(target, plusTimes(height, rise, minus(splat(1), time)))
    hit = lessThan(splat(0), depth)
  }
  const inverseMasses = body.inverseMasses.gather(batch)
  const loads = minus(depth, minus(target, startHeight))
  hit = v128.and(v128.or(hit, compressed), lessThan(splat(0), inverseMasses))
  depth = masked(hit, positive(depth))

  let eased = min(depth, positive(minus(target, startHeight)))
  let grip = scaled(minus(depth, eased), placed.friction)
  const yielding = i32x4.bitmask(body.yielding ? hit : v128.and(hit, compressed))
  if (yielding) {
    lanes.setFour(DEPTH, depth)
    lanes.setFour(EASED, eased)
    lanes.setFour(GRIP, grip)
    lanes.setFour(HEIGHT, startHeight)
    lanes.setFour(LOAD, loads)
    lanes.setFour(TIGHT, masked(compressed, splat(1)))
    for (let rest = yielding; rest; rest &= rest - 1) giveWay(body, batch[ctz(rest)], ctz(rest))
    depth = lanes.four(DEPTH)
    eased = lanes.four(EASED)
    grip = lanes.four(GRIP)
  }
  const slipX = minusTimes(pathX, normals.x, rise)
  const slipY = minusTimes(pathY, normals.y, rise)
  const slipZ = minusTimes(pathZ, normals.z, rise)
  const held = min(splat(1), over(grip, plus(length3(slipX, slipY, slipZ), splat(TINY))))
  const moveX = minusTimes(times(normals.x, depth), slipX, held)
  const moveY = minusTimes(times(normals.y, depth), slipY, held)
  const moveZ = minusTimes(times(normals.z, depth), slipZ, held)
  positions.scatter(batch, moveX, moveY, moveZ)
  if (anyBits(eased)) previous.scatter(batch, times(normals.x, eased), times(normals.y, eased), times(normals.z, eased))
  body.markFour(batch, i32x4.bitmask(hit))

  const masses = masked(hit, over(splat(1), inverseMasses))
  const weights = times(length3(moveX, moveY, moveZ), masses)
  pushes[0] = plusTimes(pushes[0], moveX, masses)
  pushes[1] = plusTimes(pushes[1], moveY, masses)
  pushes[2] = plusTimes(pushes[2], moveZ, masses)
  places[0] = plusTimes(places[0], plus(plus(x, pathX), moveX), weights)
  places[1] = plusTimes(places[1], plus(plus(y, pathY), moveY), weights)
  places[2] = plusTimes(places[2], plus(plus(z, pathZ), moveZ), weights)
  places[3] = plus(places[3], weights)
  touching = true
}

/** Adds what `pushVertices` has pushed since the last call to the body's tally, and returns whether there is any. */
export function tallyVertices(body: Body): bool {
  if (!touching) return false
  const tally = body.tallyOf(placed.slot)
  tally.push = plus(tally.push, sums(pushes[0], pushes[1], pushes[2], splat(0)))
  tally.place = plus(tally.place, sums(places[0], places[1], places[2], places[3]))
  for (let i = 0; i < 4; i++) pushes[i] = places[i] = splat(0)
  touching = false
  return true
}

/** The lanes that start near the shape, and too near to something that faces it. */
function findOpposed(body: Body, batch: Ints, heights: v128): v128 {
  let mask = splat(0)
  for (let near = i32x4.bitmask(lessThan(heights, splat(OPPOSED_HEIGHT * placed.gap))); near; near &= near - 1)
    if (isOpposed(body, batch[ctz(near)], normalAt(ctz(near)))) mask = v128.or(mask, laneMask(ctz(near)))
  return mask
}

/** Changes the response of a particle that is released, slipping or compressed. */
function giveWay(body: Body, particle: i32, lane: i32): void {
  const own = lanes.from(lane)
  if (placed.kind !== PLANE && isReleased(body, particle, placed.slot, placed.moving)) {
    own[DEPTH] = own[EASED] = own[GRIP] = 0
    return
  }
  const height = own[HEIGHT]
  let pressure: f32 = 0
  if (own[TIGHT] > 0) {
    const easing = clamp(placed.gap - height, 0, placed.easing)
    const load = own[LOAD]
    noteCompression(body, particle, normalAt(lane), height, advanceAt(body.previous[particle], normalAt(lane)))
    const room = roomOf(body, particle)
    if (room < -CRUSHED * placed.gap) body.gaveWay++
    const rise = fmin(
      fmin(placed.gap, squeezedHeight(height, room)) - height,
      easingUnder(body, particle, easing, load, height),
    )
    noteHeight(body, particle, height + fmax(rise, -load))
    own[DEPTH] = fmax(0, load + rise)
    own[EASED] = clamp(rise, 0, own[DEPTH])
    pressure = squeezingPush(body, placed.gap, room)
  }
  own[GRIP] = (own[DEPTH] - own[EASED] + pressure) * placed.friction * frictionShare(body, particle)
  noteShapePush(body, particle, own[DEPTH])
  if (pressure === 0) return
  const path = minus(body.positions[particle], anchorOf(body, particle))
  const slip = along(path, normalAt(lane), -dot(path, normalAt(lane)))
  const held = scaled(slip, -fmin(1, own[GRIP] / (length(slip) + TINY)))
  body.positions.add(particle, held)
  body.touch(particle, placed.slot, held)
  noteGrip(body, length(held))
  own[GRIP] = 0
}

/** The sums of the lanes of four vectors, one in each lane. */
function sums(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(plus(row0(a, b, c, d), row1(a, b, c, d)), plus(row2(a, b, c, d), row3(a, b, c, d)))
}
