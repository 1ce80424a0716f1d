// The plane that touches the placed shape nearest to each of four points. A convex shape lies wholly behind it.
import { Floats } from '../lib/arrays'
import {
  clampLanes,
  copySign,
  dot3,
  length3,
  lessThan,
  masked,
  max,
  min,
  minus,
  minusTimes,
  over,
  plus,
  plusTimes,
  positive,
  select,
  splat,
  sqrtLanes,
  times,
} from '../lib/lanes'
import { point } from '../lib/point'
import { lane0, lane1, lane2 } from '../lib/shuffles'
import { BOX, CAPSULE, CYLINDER, PLANE, SPHERE } from '../records/shape'
import { OFF_AXIS } from '../records/tolerances'
import { placed, toBody, toLocal } from './placed'

/** The unit normals that `measureHeights` found, as all x, all y and all z. */
@unmanaged
class Normals {
  x: v128
  y: v128
  z: v128
}
export const normals: Normals = changetype<Normals>(memory.data(offsetof<Normals>(), 16))

/** Returns the height of each point over its plane, negative inside, and sets `normals`. All is in the body's frame. */
export function measureHeights(x: v128, y: v128, z: v128): v128 {
  const offX = minus(x, lane0(toBody.shift))
  const offY = minus(y, lane1(toBody.shift))
  const offZ = minus(z, lane2(toBody.shift))
  // A ball looks the same however it is turned.
  if (placed.kind === SPHERE && placed.rigid) return ball(offX, offY, offZ, lane0(placed.size))
  if (placed.kind === PLANE || (placed.kind === CAPSULE && placed.rigid)) return axialHeights(offX, offY, offZ)
  return turnedHeights(x, y, z)
}

/** For a shape that needs only its axis, and points about its centre. */
function axialHeights(x: v128, y: v128, z: v128): v128 {
  const axis = placed.axis
  const level = dot3(x, y, z, lane0(axis), lane1(axis), lane2(axis))
  if (placed.kind === PLANE) return setNormals(lane0(axis), lane1(axis), lane2(axis), level)
  const core = clampToCore(level)
  return ball(
    minusTimes(x, lane0(axis), core),
    minusTimes(y, lane1(axis), core),
    minusTimes(z, lane2(axis), core),
    lane0(placed.size),
  )
}

/** The nearest levels on a capsule's segment, which in a sphere has no length. */
function clampToCore(level: v128): v128 {
  return clampLanes(level, f32x4.neg(lane1(placed.size)), lane1(placed.size))
}

function turnedHeights(x: v128, y: v128, z: v128): v128 {
  const height = localHeights(toLocal.applyX(x, y, z), toLocal.applyY(x, y, z), toLocal.applyZ(x, y, z))
  // Normals map by the inverse transpose.
  const normalX = alongNormals(toLocal.x)
  const normalY = alongNormals(toLocal.y)
  const normalZ = alongNormals(toLocal.z)
  if (placed.rigid) return setNormals(normalX, normalY, normalZ, height)
  const inverse = over(splat(1), length3(normalX, normalY, normalZ))
  return setNormals(times(normalX, inverse), times(normalY, inverse), times(normalZ, inverse), times(height, inverse))
}

/** How far a vector goes along each of `normals`. */
export function alongNormals(vector: v128): v128 {
  return dot3(lane0(vector), lane1(vector), lane2(vector), normals.x, normals.y, normals.z)
}

function setNormals(x: v128, y: v128, z: v128, height: v128): v128 {
  normals.x = x
  normals.y = y
  normals.z = z
  return height
}

function localHeights(x: v128, y: v128, z: v128): v128 {
  const size = placed.size
  switch (placed.kind) {
    case SPHERE:
    case CAPSULE:
      return ball(x, minus(y, clampToCore(y)), z, lane0(size))
    case BOX:
      return box(x, y, z, size)
    case CYLINDER:
      return cylinder(plus(x, splat(OFF_AXIS)), y, z, size)
    default:
      return torus(plus(x, splat(OFF_AXIS)), y, z, size)
  }
}

function ball(x: v128, y: v128, z: v128, radius: v128): v128 {
  const offZ = plus(z, splat(OFF_AXIS))
  const distance = length3(x, y, offZ)
  const inverse = over(splat(1), max(distance, splat(OFF_AXIS)))
  return setNormals(times(x, inverse), times(y, inverse), times(offZ, inverse), minus(distance, radius))
}

function box(x: v128, y: v128, z: v128, half: v128): v128 {
  const beyondX = minus(f32x4.abs(x), lane0(half))
  const beyondY = minus(f32x4.abs(y), lane1(half))
  const beyondZ = minus(f32x4.abs(z), lane2(half))
  const nearest = max(beyondX, max(beyondY, beyondZ))
  const inside = lessThan(nearest, splat(OFF_AXIS))
  // From inside, the way out is through the nearest face.
  const byY = f32x4.eq(beyondY, nearest)
  const byX = v128.andnot(f32x4.eq(beyondX, nearest), byY)
  const outX = select(inside, masked(byX, splat(1)), positive(beyondX))
  const outY = select(inside, masked(byY, splat(1)), positive(beyondY))
  const outZ = select(inside, v128.andnot(splat(1), v128.or(byX, byY)), positive(beyondZ))
  const distance = length3(outX, outY, outZ)
  const inverse = over(splat(1), distance)
  const height = select(inside, nearest, distance)
  return setNormals(
    copySign(times(outX, inverse), x),
    copySign(times(outY, inverse), y),
    copySign(times(outZ, inverse), z),
    height,
  )
}

/** A cylinder or a cone: in the plane through its axis and the point, a trapezium. */
function cylinder(x: v128, y: v128, z: v128, size: v128): v128 {
  const radial = max(sqrtLanes(plusTimes(times(x, x), z, z)), splat(OFF_AXIS))
  const half = lane1(size)
  const flare = minus(lane2(size), lane0(size))
  const slant = sqrtLanes(plusTimes(times(flare, flare), plus(half, half), plus(half, half)))
  const upR = over(flare, slant)
  const upY = over(plus(half, half), slant)

  const fromRimR = minus(radial, lane0(size))
  const fromRimY = plus(y, half)
  const overSide = minusTimes(times(fromRimR, upY), fromRimY, upR)
  const overCap = minus(f32x4.abs(y), half)
  const alongSide = plusTimes(times(fromRimR, upR), fromRimY, upY)
  const byCap = lessThan(overSide, overCap)
  const faceHeight = max(overSide, overCap)

  // A point is nearest to a rim when it is outside, and faces neither the side nor a cap.
  const top = lessThan(slant, alongSide)
  const pastSide = v128.or(top, lessThan(alongSide, splat(0)))
  const rimR = minus(radial, select(top, lane2(size), lane0(size)))
  const rimY = minus(y, select(top, half, f32x4.neg(half)))
  const rimDistance = sqrtLanes(plusTimes(times(rimR, rimR), rimY, rimY))
  const byRim = v128.and(pastSide, lessThan(splat(OFF_AXIS), min(rimR, faceHeight)))

  const normalR = select(byRim, over(rimR, rimDistance), v128.andnot(upY, byCap))
  const normalY = select(byRim, over(rimY, rimDistance), select(byCap, copySign(splat(1), y), f32x4.neg(upR)))
  const outward = over(normalR, radial)
  return setNormals(times(x, outward), normalY, times(z, outward), select(byRim, rimDistance, faceHeight))
}

/** A ball around the nearest point of a ring in the xy plane. */
function torus(x: v128, y: v128, z: v128, size: v128): v128 {
  const radial = max(sqrtLanes(plusTimes(times(x, x), y, y)), splat(OFF_AXIS))
  const offRing = minus(splat(1), over(lane0(size), radial))
  return ball(times(x, offRing), times(y, offRing), z, lane1(size))
}

export function normalAt(lane: i32): v128 {
  const lanes = changetype<Floats>(normals).from(lane)
  return point(lanes[0], lanes[4], lanes[8])
}
