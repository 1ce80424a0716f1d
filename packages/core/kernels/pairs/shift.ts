import { point } from '../lib/point'
import { Body } from '../records/body'

/** Added to a point of the second body, gives it in the frame of the first. */
export function shiftBetween(one: Body, two: Body): v128 {
  return point(f32(two.originX - one.originX), f32(two.originY - one.originY), f32(two.originZ - one.originZ))
}
