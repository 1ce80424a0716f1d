// Lays guides and their wisps out in bundles, and puts them in their style.

import { minus, plus, plusTimes, splat } from '../lib/lanes'
import { allocate, KEPT, newInts, newPoints } from '../lib/memory'
import { fmax, scaled } from '../lib/point'
import { inverse, product, rotate } from '../lib/quaternion'
import { maxLane, sumLanes } from '../lib/shuffles'
import { NODE_BYTES, ROW_BYTES, STYLE_BYTES } from './node'
import { Bundle, Hair } from './records/hair'
import { measureStyle } from './style'

/** The most by which a wisp's agility and drag differ from its parent's, and its shift in the wind, in segments. */
const AGILITY_SPREAD: f32 = 0.12
const DRAG_SPREAD: f32 = 0.3
const WIND_SPREAD: f32 = 1.5

export function buildHair(hair: Hair): void {
  const count = hair.levelStart(hair.levelCount)
  const nodeBytes = hair.pointCount * NODE_BYTES
  const styleBytes = (hair.pointCount + 1) * STYLE_BYTES
  const nodes = allocate(count * nodeBytes, KEPT)
  const styles = allocate(hair.levelStart(min(hair.levelCount, 2)) * styleBytes, KEPT)
  hair.bundles = allocate(count * offsetof<Bundle>(), KEPT)
  hair.rows = allocate(hair.pointCount * ROW_BYTES, KEPT)
  for (let level = 0; level < hair.levelCount; level++) {
    for (let k = 0, first = hair.levelStart(level); first + k < hair.levelStart(level + 1); k++) {
      const bundle = hair.bundle(first + k)
      bundle.level = level
      bundle.nodes = nodes + (first + k) * nodeBytes
      bundle.styles = styles + (first + k) * styleBytes
      bundle.guide = 4 * k
      bundle.agility = bundle.drag = splat(1)
      if (level > 0) descend(hair, bundle, hair.bundle(hair.levelStart(level - 1) + (k >> 2)), k)
      if (level < 2) measureStyle(hair, bundle)
    }
  }
  measureSize(hair)
  hair.partners = newInts(4 * hair.body.count, KEPT)
  hair.kicks = newPoints(hair.body.count, KEPT)
  hair.cellMask = (4 << (31 - clz(hair.body.count))) - 1
  hair.cells = newInts(hair.cellMask + 1, KEPT)
  hair.chain = newInts(hair.body.count, KEPT)
}

/** Makes a bundle the children of wisp `index` of the level above. */
function descend(hair: Hair, bundle: Bundle, parent: Bundle, index: i32): void {
  const lane = index & 3
  bundle.parent = parent
  bundle.lane = lane
  bundle.guide = index >> (2 * bundle.level - 2)
  if (bundle.level > 1) bundle.styles = parent.styles
  const fineness: f32 = 1 / f32(bundle.level)
  const seed = 3 * (index + hair.levelStart(bundle.level))
  bundle.agility = plusTimes(laneOf(parent.agility, lane), scatter(seed), splat(AGILITY_SPREAD * fineness))
  bundle.drag = plusTimes(laneOf(parent.drag, lane), scatter(seed + 1), splat(DRAG_SPREAD * fineness))
  bundle.shift = plusTimes(laneOf(parent.shift, lane), scatter(seed + 2), splat(WIND_SPREAD * fineness))
}

/** Four seeded numbers of about ±1 at most, whose mean is 0. */
function scatter(seed: i32): v128 {
  let bits = i32x4.mul(i32x4.add(i32x4.splat(4 * seed), i32x4(1, 2, 3, 4)), i32x4.splat(0x2c1b3c6d))
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x297a2d39))
  const values = scaled(f32x4.convert_i32x4_s(bits), 1 / f32(i32.MAX_VALUE))
  return minus(values, splat(sumLanes(values) / 4))
}

/** One lane, copied to all four. */
export function laneOf(values: v128, lane: i32): v128 {
  return i8x16.swizzle(values, i32x4.splat(0x03020100 + lane * 0x04040404))
}

function measureSize(hair: Hair): void {
  let total: f32 = 0
  for (let b = 0; b < hair.levelStart(1); b++) {
    const bundle = hair.bundle(b)
    let length = splat(0)
    for (let j = 1; j <= hair.tip; j++) length = plus(length, bundle.style(j).length)
    total += sumLanes(length)
    hair.reach = fmax(hair.reach, maxLane(plus(length, bundle.style(0).place.length())))
  }
  hair.segment = total / f32(hair.levelStart(1) * hair.tip * 4)
}

/** Puts the hair in its style, at rest, on the head as that stands. */
export function resetHair(hair: Hair): void {
  for (let b = 0; b < hair.levelStart(hair.levelCount); b++) {
    const bundle = hair.bundle(b)
    bundle.anchor = bundle.parent && hair.adaptive ? hair.tip : 0
    memory.fill(bundle.nodes, 0, hair.pointCount * NODE_BYTES)
    for (let j = 0; j <= hair.tip; j++) {
      const node = bundle.node(j)
      const style = bundle.style(j)
      node.place.copy(style.place)
      node.previous.copy(style.place)
      node.started.copy(style.place)
      node.frame.set(style.frame.x, style.frame.y, style.frame.z, style.frame.w)
    }
  }
  carryNodes(hair, hair.turn, hair.shift)
  hair.buried = true
}

/** Moves the hair as a whole, with its velocities, by what takes the head from its starting pose to its present one. */
export function carryHair(hair: Hair): void {
  const turn = product(hair.turn, inverse(hair.startTurn))
  carryNodes(hair, turn, minus(hair.shift, rotate(turn, hair.startShift)))
}

function carryNodes(hair: Hair, turn: v128, shift: v128): void {
  for (let b = 0; b < hair.levelStart(hair.levelCount); b++) {
    const bundle = hair.bundle(b)
    for (let j = bundle.anchor; j <= hair.tip; j++) {
      const node = bundle.node(j)
      node.pressure = splat(0)
      for (let lane = 0; lane < 4; lane++) {
        node.place.setPoint(lane, plus(rotate(turn, node.place.point(lane)), shift))
        node.previous.setPoint(lane, plus(rotate(turn, node.previous.point(lane)), shift))
        node.started.setPoint(lane, plus(rotate(turn, node.started.point(lane)), shift))
        node.spin.setPoint(lane, rotate(turn, node.spin.point(lane)))
        node.frame.setQuaternion(lane, product(turn, node.frame.quaternion(lane)))
      }
    }
  }
  hair.startTurn = hair.turn
  hair.startShift = hair.shift
}
