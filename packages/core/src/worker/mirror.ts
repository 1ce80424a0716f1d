// What the mirrors of cloth, colliders and hair share.
import type { Sleep } from '../body/sleep.js'
import type { BodyRecord } from '../generated/records.js'
import type { Frame } from '../math/frame.js'
import type { Wire } from './wire.js'

/** Keeps a member on the page equal to its copy in the worker. Both ends have one. */
export interface Mirror {
  /** Its index in each cloth's tallies of contacts. */
  readonly slot?: number
  /** Lists the state that steps change. `waking` says that calls are still on their way, which may wake it. */
  carry(wire: Wire, waking: boolean): void
  /** Makes the page's member fit to be stepped. */
  takeOver?(): void
}

export function carryFrame(wire: Wire, { position, quaternion }: Frame): void {
  wire.copy(position)
  wire.copy(quaternion)
}

export function carrySleep(wire: Wire, sleep: Sleep, waking: boolean): void {
  sleep.asleep = wire.number(Number(sleep.asleep)) === 1 && (sleep.asleep || !waking)
}

/** Carries where a body lies, and some arrays that have a point for each of its particles. */
export function carryBody(wire: Wire, body: BodyRecord, arrays: readonly number[]): void {
  body.originX = wire.number(body.originX)
  body.originY = wire.number(body.originY)
  body.originZ = wire.number(body.originZ)
  body.substep = wire.number(body.substep)
  body.stamp = wire.number(body.stamp)
  for (const points of arrays) wire.copy(body.heap.floats(points, points ? 4 * body.count : 0))
}

/** Tells a body that has moved from one that has not, whose particles need not travel again. */
export class Changes {
  private stamp: number = -1

  of(wire: Wire, body: BodyRecord): boolean {
    const changed = wire.number(Number(body.stamp !== this.stamp)) === 1
    this.stamp = body.stamp
    return changed
  }
}
