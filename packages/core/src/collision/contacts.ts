// Contacts with balls and analytic shapes.
import type { Mover } from '../body/mover.js'
import { Ball } from '../colliders/ball.js'
import { boxesOverlap } from '../math/box.js'
import type { Island } from '../scene/island.js'
import type { Scene } from '../scene/scene.js'

/** Balls push whatever they meet, sleeping or not, and are pushed back. */
export function collideBalls(island: Island): void {
  for (let i = 0; island.active && i < island.size; i++) {
    const ball = island.members[i]
    if (!(ball instanceof Ball)) continue
    const { movers, swept } = island.near(ball)
    for (let k = 0; k < movers.count; k++) {
      const { mover: other, swept: around } = movers.items[k]
      if (!boxesOverlap(swept, other.sleep.asleep ? movers.items[k].box : around)) continue
      if (!other.sleep.asleep) other.body.keepFitted(island.substeps)
      if (!ball.collider.approaches(other)) continue
      if (other.sleep.asleep) island.join(other)
      ball.collide(other)
    }
  }
}

/** Keeps the members off the analytic colliders, which do not give way. */
export function collideShapes(island: Island, substep: number): void {
  for (let i = 0; i < island.size; i++) collideShapesWith(island, island.members[i], substep)
}

export function collideShapesWith(island: Island, mover: Mover, substep: number): void {
  const { at, heap, queue } = mover.body
  const { shapes, swept } = island.near(mover)
  let fitted = false
  // Those that stand still go last. Cloth that is crushed then sinks into the one that is about to leave.
  for (let i = 0; i < 2 * shapes.count; i++) {
    const shape = shapes.items[i % shapes.count]
    const movingGoes = i < shapes.count
    if (Boolean(shape.record.moving) !== movingGoes || !shape.overlaps(swept)) continue
    // A plane needs no tree.
    if (!fitted && !shape.unbounded) mover.body.keepFitted(island.substeps)
    fitted ||= !shape.unbounded
    // The record of a ball holds one substep, and any other the whole step.
    if (shape.ball) heap.kernels.collideShape(at, shape.record.at, queue, 0, 1)
    else heap.kernels.collideShape(at, shape.record.at, queue, substep, island.substeps)
  }
}

/** Sets each ball that lies on a collider rolling. Of several, the newest decides. */
export function rollBalls({ balls, serials }: Scene): void {
  for (let i = 0; i < balls.length; i++) {
    const { sleep, tallies } = balls[i]
    for (let k = 0, newest = -1; !sleep.asleep && k < tallies.count; k++) {
      const tally = tallies.at(k)
      if (!tally || serials[tally.slot] < newest) continue
      newest = serials[tally.slot]
      balls[i].rollOn(tally)
    }
  }
}
