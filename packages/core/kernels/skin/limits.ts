// Keeps each particle within a ball around its animated place, and in front of a plane behind that.
import { Points } from '../lib/arrays'
import {
  anyTrue,
  dot3,
  length3,
  lessThan,
  masked,
  max,
  min,
  minus,
  minusTimes,
  mix,
  over,
  plus,
  plusTimes,
  positive,
  splat,
  times,
} from '../lib/lanes'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { Skin } from '../records/skin'
import { TINY } from '../records/tolerances'

/** m/s at which a particle is brought back that a collider has pushed past its limit, or whose limit has shrunk. */
export const RETURN_SPEED: f32 = 1

export function solveSkin(body: Body, skin: Skin, substep: i32, substeps: i32): void {
  const now = splat(f32(substep + 1) / f32(substeps))
  const before = splat(f32(substep) / f32(substeps))
  const easing = splat(RETURN_SPEED * body.substep)
  const stopped = skin.backstop < Infinity
  for (let i = 0; i < body.count; i += 4) {
    const batch = body.positions.from(i)
    const from = skin.from.from(i)
    const to = skin.to.from(i)
    let a = offset(batch, from, to, 0, now)
    let b = offset(batch, from, to, 1, now)
    let c = offset(batch, from, to, 2, now)
    let d = offset(batch, from, to, 3, now)
    const x = row0(a, b, c, d)
    const y = row1(a, b, c, d)
    const z = row2(a, b, c, d)
    const normals = skin.normals.from(i)
    const normalX = row0(normals[0], normals[1], normals[2], normals[3])
    const normalY = row1(normals[0], normals[1], normals[2], normals[3])
    const normalZ = row2(normals[0], normals[1], normals[2], normals[3])
    const limits = skin.limits.four(i)
    const sunk = f32x4.neg(dot3(x, y, z, normalX, normalY, normalZ))
    const strays = v128.or(
      lessThan(times(limits, limits), dot3(x, y, z, x, y, z)),
      lessThan(splat(skin.backstop), sunk),
    )
    if (!anyTrue(strays)) continue

    const previous = body.previous.from(i)
    a = offset(previous, from, to, 0, before)
    b = offset(previous, from, to, 1, before)
    c = offset(previous, from, to, 2, before)
    d = offset(previous, from, to, 3, before)
    const lastX = row0(a, b, c, d)
    const lastY = row1(a, b, c, d)
    const lastZ = row2(a, b, c, d)
    const hadSunk = f32x4.neg(dot3(lastX, lastY, lastZ, normalX, normalY, normalZ))
    const free = lessThan(splat(0), body.inverseMasses.four(i))
    const lift = stopped
      ? masked(free, positive(minus(sunk, max(splat(skin.backstop), minus(hadSunk, easing)))))
      : splat(0)
    const liftedX = plusTimes(x, normalX, lift)
    const liftedY = plusTimes(y, normalY, lift)
    const liftedZ = plusTimes(z, normalZ, lift)
    const reach = max(limits, minus(length3(lastX, lastY, lastZ), easing))
    const kept = min(splat(1), over(reach, plus(length3(liftedX, liftedY, liftedZ), splat(TINY))))
    const backX = minusTimes(x, liftedX, kept)
    const backY = minusTimes(y, liftedY, kept)
    const backZ = minusTimes(z, liftedZ, kept)
    batch.subtract(0, row0(backX, backY, backZ, splat(0)))
    batch.subtract(1, row1(backX, backY, backZ, splat(0)))
    batch.subtract(2, row2(backX, backY, backZ, splat(0)))
    batch.subtract(3, row3(backX, backY, backZ, splat(0)))
  }
}

function offset(points: Points, from: Points, to: Points, lane: i32, share: v128): v128 {
  return minus(points[lane], mix(from[lane], to[lane], share))
}
