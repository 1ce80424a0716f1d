// The collider that is being tested, placed in a body's frame for one substep. All of shapes/ reads it from here.
//
// Tests are made against the collider where it ends the substep. The start of each particle's path is carried along
// with the collider, so that the path is the particle's motion relative to it.
import { minus, mix, over, splat, times } from '../lib/lanes'
import { dot, fmax, fmin, length, point, scaled, unit, withW, wOf, xOf, yOf, zOf } from '../lib/point'
import { rotate } from '../lib/quaternion'
import { lane0, lane1, lane2, row0, row1, row2 } from '../lib/shuffles'
import { Affine } from '../records/affine'
import { Body } from '../records/body'
import { EASING_SPEED } from '../records/constants'
import { BOX, CYLINDER, Placement, Shape } from '../records/shape'
import { MIN_GAP, RIGID_TOLERANCE } from '../records/tolerances'
import { notePush } from '../strain/release'

@unmanaged
class Placed {
  /** The shape's size, with as much of its scale as keeps it the same kind of shape. */
  size: v128
  /** Its own y, in the body's frame: the normal of a plane, and the axis of a capsule. */
  axis: v128
  kind: i32
  slot: i32
  moving: bool
  yields: bool
  /** Whether the maps below keep lengths. */
  rigid: bool
  /** The least and the most by which `toBody` stretches a length. */
  minStretch: f32
  maxStretch: f32
  /** How far `carry` moves two points a metre apart, relative to each other. */
  spin: f32
  gap: f32
  /** Metres of easing in this substep. */
  easing: f32
  friction: f32
}

export const placed: Placed = changetype<Placed>(memory.data(offsetof<Placed>(), 16))
export const toLocal: Affine = changetype<Affine>(memory.data(offsetof<Affine>(), 16))
export const toBody: Affine = changetype<Affine>(memory.data(offsetof<Affine>(), 16))
/** Takes a point that is fixed to the collider from the start of the substep to its end. */
export const carry: Affine = changetype<Affine>(memory.data(offsetof<Affine>(), 16))

export function placeShape(shape: Shape, body: Body, substep: i32, substeps: i32): void {
  const end = f32(substep + 1) / f32(substeps)
  const scale = mix(shape.from.scale, shape.to.scale, splat(end))
  const absorbed = absorbedScale(shape.kind, f32x4.abs(scale))
  const leftOver = f32x4.abs(over(scale, absorbed))
  placed.kind = shape.kind
  placed.slot = shape.slot
  placed.size = times(shape.size, absorbed)
  placed.minStretch = fmin(xOf(leftOver), fmin(yOf(leftOver), zOf(leftOver)))
  placed.maxStretch = fmax(xOf(leftOver), fmax(yOf(leftOver), zOf(leftOver)))
  placed.rigid = placed.maxStretch - placed.minStretch < RIGID_TOLERANCE
  placed.gap = fmax(body.thickness, MIN_GAP) * (1 - body.leeway)
  // A repeat within a pass must not ease again, or the rounds would add up.
  placed.easing = body.leeway > 0 ? 0 : EASING_SPEED * body.substep
  placed.friction = sqrt<f32>(body.friction * shape.friction)
  placed.moving = shape.moving !== 0
  placed.yields = shape.yields !== 0
  placed.spin = 0

  if (placed.moving) placeAt(shape, body, f32(substep) / f32(substeps), absorbed, carry)
  else carry.reset()
  placeAt(shape, body, end, absorbed, toLocal)
  placed.axis = unit(toBody.y)
  if (!placed.moving) return
  carry.x = toBody.turn(carry.x)
  carry.y = toBody.turn(carry.y)
  carry.z = toBody.turn(carry.z)
  carry.shift = toBody.apply(carry.shift)
  placed.spin =
    length(minus(carry.x, point(1, 0, 0))) +
    length(minus(carry.y, point(0, 1, 0))) +
    length(minus(carry.z, point(0, 0, 1)))
}

/** Where a point of the cloth began the substep, as the collider sees it. */
export function carried(start: v128): v128 {
  return placed.moving ? carry.apply(start) : start
}

/** Metres by which the collider moves along a normal in this substep, near a point. */
export function advanceAt(place: v128, normal: v128): f32 {
  return dot(minus(carried(place), place), normal)
}

/** Tells the strain limit of a push. A ball with a mass holds nothing fast: drawn into it, cloth pushes it back. */
export function noteShapePush(body: Body, particle: i32, push: f32): void {
  if (!placed.yields) notePush(body, particle, placed.slot, placed.moving, push)
}

function absorbedScale(kind: i32, scale: v128): v128 {
  if (kind === BOX) return withW(scale, 1)
  return kind === CYLINDER ? f32x4(xOf(scale), yOf(scale), xOf(scale), 1) : lane0(scale)
}

/** Sets `toBody`, and its inverse, for a share of the step. */
function placeAt(shape: Shape, body: Body, share: f32, absorbed: v128, inverse: Affine): void {
  const blended = mix(shape.from.quaternion, shape.to.quaternion, splat(share))
  const turn = scaled(blended, 1 / sqrt<f32>(dot(blended, blended) + wOf(blended) * wOf(blended)))
  const stretch = withW(over(mix(shape.from.scale, shape.to.scale, splat(share)), absorbed), 1)
  const x = rotate(turn, point(1, 0, 0))
  const y = rotate(turn, point(0, 1, 0))
  const z = rotate(turn, point(0, 0, 1))
  toBody.x = times(x, lane0(stretch))
  toBody.y = times(y, lane1(stretch))
  toBody.z = times(z, lane2(stretch))
  toBody.shift = positionAt(shape.from, shape.to, body, share)
  inverse.x = over(row0(x, y, z, splat(0)), stretch)
  inverse.y = over(row1(x, y, z, splat(0)), stretch)
  inverse.z = over(row2(x, y, z, splat(0)), stretch)
  inverse.shift = f32x4.neg(inverse.turn(toBody.shift))
}

function positionAt(from: Placement, to: Placement, body: Body, share: f64): v128 {
  return point(
    f32(from.x + (to.x - from.x) * share - body.originX),
    f32(from.y + (to.y - from.y) * share - body.originY),
    f32(from.z + (to.z - from.z) * share - body.originZ),
  )
}
