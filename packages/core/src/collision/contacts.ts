// Contacts with balls and analytic shapes.
import { groupsMeet } from '../body/groups.js'
import type { Mover } from '../body/mover.js'
import { Ball } from '../colliders/ball.js'
import type { Island } from '../scene/island.js'
import type { Scene } from '../scene/scene.js'

/** Balls push whatever they meet, sleeping or not, and are pushed back. */
export function collideBalls(island: Island): void {
  const { movers } = island.scene
  for (let i = 0; island.open && i < island.size; i++) {
    const ball = island.members[i]
    if (!(ball instanceof Ball)) continue
    for (let k = 0; k < movers.length; k++) {
      const other = movers[k]
      if (other === ball || !groupsMeet(ball, other)) continue
      if (!other.sleep.asleep) other.body.heap.kernels.keepFitted(other.body.at, island.substeps)
      if (!ball.collider.approaches(other)) continue
      if (other.sleep.asleep) island.join(other)
      ball.collide(other)
    }
  }
}

/** Keeps the members off the analytic colliders, which do not give way. */
export function collideShapes(island: Island, substep: number): void {
  for (let i = 0; island.scene.shapes.length > 0 && i < island.size; i++)
    collideShapesWith(island, island.members[i], substep)
}

function collideShapesWith({ scene: { shapes }, substeps }: Island, mover: Mover, substep: number): void {
  const { body } = mover
  const { kernels } = body.heap
  kernels.keepFitted(body.at, substeps)
  for (let i = 0; i < shapes.length; i++) {
    const { ball, record, settings } = shapes[i]
    if (ball === mover || !groupsMeet(mover, settings)) continue
    // The record of a ball holds one substep, and any other the whole step.
    if (ball) kernels.collideShape(body.at, record.at, body.queue, 0, 1)
    else kernels.collideShape(body.at, record.at, body.queue, substep, substeps)
  }
}

/** Sets each ball that lies on a collider rolling. */
export function rollBalls({ balls, colliders }: Scene): void {
  for (let i = 0; i < balls.length; i++) {
    for (let k = 0; !balls[i].sleep.asleep && k < colliders.length; k++) balls[i].rollOn(colliders[k].record.slot)
  }
}
