import type { SolidSettings } from '../input/obstacle-options.js'
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import type { Solid } from './solid.js'

const velocity: Vector = new Vector()
const carried: Vector = new Vector()

/** Turns a motion into a surface back: its normal part is reflected and scaled by α, and cuts its sliding part by β. */
export function bounce(motion: Vector, normal: Vector, { restitution, friction }: SolidSettings): void {
  const approach = -(motion.x * normal.x + motion.y * normal.y + motion.z * normal.z)
  if (approach <= 0) return
  const { x, y, z } = motion.flatten(normal)
  const sliding = Math.sqrt(x * x + y * y + z * z)
  const kept = sliding > friction * approach ? 1 - (friction * approach) / sliding : 0
  motion.x = kept * x + restitution * approach * normal.x
  motion.y = kept * y + restitution * approach * normal.y
  motion.z = kept * z + restitution * approach * normal.z
}

/** Bounces the velocity of point `i`, as the obstacle sees it at the place where they touch. */
export function bounceVelocity({ points, settings }: State, i: number, solid: Solid, at: Vector, normal: Vector): void {
  solid.velocityAt(at, settings, carried)
  bounce(velocity.load(points.velocities, i).subtract(carried), normal, solid.settings)
  velocity.add(carried).store(points.velocities, i)
}
