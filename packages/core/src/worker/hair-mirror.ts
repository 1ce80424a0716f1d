import type { HairState } from '../features/hair/hair-state.js'
import type { Hair, HairDrawTarget } from '../features/hair/types.js'
import { Changes, carryBody, carrySleep, type Mirror } from './mirror.js'
import type { Wire } from './wire.js'

/** Hair has thirty times as much state as it shows, so only its drawn points are sent: at both ends of the last step. */
export class HairMirror implements Mirror {
  private readonly state: HairState
  private readonly draw: Hair['draw'] | undefined
  private readonly ends: HairDrawTarget[]
  private readonly changes: Changes = new Changes()
  private filled: boolean = false

  /** The worker passes the `hair` that it draws. */
  constructor(state: HairState, hair?: Hair) {
    this.state = state
    this.draw = hair?.draw.bind(hair)
    this.ends = [0, 1].map(() => ({
      positions: new Float32Array(4 * state.capacity),
      turns: new Float32Array(4 * state.body.count),
      bounds: new Float32Array(6),
    }))
  }

  carry(wire: Wire, waking: boolean): void {
    const { body, record, sleep } = this.state
    carrySleep(wire, sleep, waking)
    record.active = wire.number(record.active)
    if (!this.changes.of(wire, body)) return
    carryBody(wire, body, [body.positions])
    this.ends.forEach((end, blend) => {
      this.draw?.(end, blend)
      wire.copy(end.positions)
    })
    wire.copy(this.ends[1].turns)
    wire.copy(this.ends[1].bounds)
    this.filled = true
  }

  /** Writes the worker's hair over the page's, once there is any. */
  show({ positions, turns, bounds }: HairDrawTarget, blend: number): void {
    if (!this.filled) return
    const from = this.ends[0].positions
    const to = this.ends[1].positions
    for (let i = 0; i < to.length; i++) positions[i] = to[i] + (1 - blend) * (from[i] - to[i])
    turns.set(this.ends[1].turns)
    bounds.set(this.ends[1].bounds)
  }

  /** The page's hair has not moved, so it starts again from its style. */
  takeOver(): void {
    this.filled = false
    this.state.jump()
    this.state.reset()
  }
}
