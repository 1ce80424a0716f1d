import { minus } from '../lib/lanes'
import { along, fmin, length } from '../lib/point'
import { Body } from '../records/body'
import { STICK_DISTANCE, TINY } from '../records/tolerances'
import { roomOf } from '../strain/yield'
import { carried, placed } from './placed'

/** Gaps by which a squeezed particle may be moved, and still be drawn back. It is shoved harder than one that rests. */
const SQUEEZED_STICK_DISTANCE: f32 = 0.5

/**
 * Where friction holds a particle on the placed shape. The push of one triangle slides its neighbours a little, and
 * friction that knew only velocity would let that add up. So a particle is drawn back to where it stuck.
 */
export function anchorOf(body: Body, particle: i32): v128 {
  const start = carried(body.previous[particle])
  const touch = body.touchOf(particle)
  if (touch.anchoredAt !== body.serial)
    touch.anchor = touch.anchoredAt === body.serial - 1 ? carried(touch.anchor) : start
  touch.anchoredAt = body.serial
  const way = minus(touch.anchor, start)
  const reach = placed.gap * (roomOf(body, particle) < Infinity ? SQUEEZED_STICK_DISTANCE : STICK_DISTANCE)
  touch.anchor = along(start, way, fmin(1, reach / (length(way) + TINY)))
  return touch.anchor
}
