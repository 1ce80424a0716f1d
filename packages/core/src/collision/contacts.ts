// The contacts of a substep.
import type { Mover } from '../body/mover.js'
import { Ball } from './ball.js'
import { groupsMeet } from './groups.js'
import type { Party } from './party.js'

/** Balls push whatever they meet, sleeping or not, and are pushed back. */
export function meetBalls(party: Party): void {
  const { movers } = party.scene
  for (let i = 0; party.open && i < party.size; i++) {
    const ball = party.members[i]
    if (!(ball instanceof Ball)) continue
    for (let k = 0; k < movers.length; k++) {
      const other = movers[k]
      if (other === ball || !groupsMeet(ball, other)) continue
      if (!other.sleep.asleep) other.body.heap.kernels.keepFitted(other.body.at, party.substeps)
      if (!ball.collider.approaches(other)) continue
      if (other.sleep.asleep) party.join(other)
      ball.meet(other)
    }
  }
}

/** Keeps the members off the analytic colliders, which do not give way. */
export function meetShapes(party: Party, substep: number): void {
  for (let i = 0; party.scene.shapes.length > 0 && i < party.size; i++) meetShapesOf(party, party.members[i], substep)
}

function meetShapesOf({ scene: { shapes }, substeps }: Party, mover: Mover, substep: number): void {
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
export function rollBalls({ balls, colliders }: Party['scene']): void {
  for (let i = 0; i < balls.length; i++) {
    for (let k = 0; !balls[i].sleep.asleep && k < colliders.length; k++) balls[i].rollOn(colliders[k].record.slot)
  }
}
