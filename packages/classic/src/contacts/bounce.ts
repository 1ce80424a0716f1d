import type { SolidSettings } from '../input/obstacle-options.js'
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import type { Solid } from './solid.js'

const velocity: Vector = new Vector()
const carried: Vector = new Vector()

/** Turns a motion into a surface back: its normal part is reflected and scaled by α, and cuts its sliding part by β. */
export function bounce(motion: Vector, normal: Vector, { restitution, friction }: SolidSettings): void {
  const approach = -motion.dot(normal)
  if (approach <= 0) return
  const sliding = motion.addScaled(normal, approach).length()
  if (sliding > 0) motion.scale(Math.max(1 - (friction * approach) / sliding, 0))
  motion.addScaled(normal, restitution * approach)
}

/** Bounces the velocity of point `i`, as the obstacle sees it at the place where they touch. */
export function bounceVelocity({ points, settings }: State, i: number, solid: Solid, at: Vector, normal: Vector): void {
  solid.travelAt(at, carried).scale(1 / settings.timeStep)
  bounce(velocity.load(points.velocities, i).subtract(carried), normal, solid.settings)
  velocity.add(carried).store(points.velocities, i)
}
