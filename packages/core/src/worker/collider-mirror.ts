import type { ColliderState } from '../colliders/collider-state.js'
import type { BodyRecord } from '../generated/records.js'
import { carryBody, carryFrame, carrySleep, type Mirror } from './mirror.js'
import type { Wire } from './wire.js'

/** A mesh with more vertices than this does not report which of them touch: only an overlay wants to know. */
const MOST_WATCHED: number = 65536

export class ColliderMirror implements Mirror {
  readonly slot: number
  private readonly collider: ColliderState
  /** The stamp at which a mesh's triangles were last put in their place. */
  private placed: number = -1

  constructor(collider: ColliderState) {
    this.collider = collider
    this.slot = collider.record.slot
  }

  carry(wire: Wire, waking: boolean): void {
    const { ball, goal, obstacle, reached } = this.collider
    carryFrame(wire, reached)
    carryFrame(wire, goal)
    // It may have become another kind since.
    const kind = ball ? 1 : obstacle ? 2 : 0
    if (wire.number(kind) !== kind) return
    if (ball) {
      carrySleep(wire, ball.sleep, waking)
      carryBody(wire, ball.body, [ball.body.positions, ball.body.previous])
    } else if (obstacle) {
      const body: BodyRecord = obstacle.body
      body.stamp = wire.number(body.stamp)
      wire.copy(body.heap.ints(body.touched, body.count > MOST_WATCHED ? 0 : body.count))
    }
  }

  /** A mesh's triangles follow its pose only when their spheres are asked for. */
  placeMesh(): void {
    const { arena, obstacle, reached, settings } = this.collider
    if (arena.isFreed || !obstacle || obstacle.body.stamp === this.placed) return
    const body: BodyRecord = obstacle.body
    this.placed = body.stamp
    obstacle.place(reached, settings.scale)
    body.stamp = this.placed
  }

  takeOver(): void {
    const { collider } = this
    if (!collider.ball) {
      collider.jump()
      return
    }
    collider.arrive()
    collider.ball.body.noteJump()
    collider.ball.sleep.wake()
  }
}
