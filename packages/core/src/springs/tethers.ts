import type { Body } from '../body/body.js'
import type { PinsRecord, SurfaceRecord } from '../generated/records.js'
import type { Fabric } from '../types.js'
import type { Arena } from '../wasm/arena.js'

/** Keeps the slack of a fabric with no stiffness finite. */
const MAX_SLACK: number = 1e6

/** Keeps each particle within its length of cloth from the pins. */
export class Tethers {
  /** The address of the first set, for the input's particles alone. */
  private base: number = 0
  private readonly baseArena: Arena
  private readonly arena: Arena
  private readonly body: Body

  constructor(owner: Arena, body: Body) {
    this.baseArena = owner.branch()
    this.arena = owner.branch()
    this.body = body
  }

  /** Measures the input's surface. `extend` has to follow. */
  tie(surface: SurfaceRecord, pins: PinsRecord): void {
    this.baseArena.clear()
    this.base = this.baseArena.build(() => this.body.heap.kernels.buildTethers(surface.at, pins.at))
  }

  /** Fits them to the surface that is simulated now. */
  extend(slack: number): void {
    this.arena.clear()
    const { body } = this
    const sets = this.arena.build(() => body.heap.kernels.extendTethers(body.surface.at, this.base))
    body.setTethers(sets, slack)
  }

  solve(substep: number): void {
    this.body.heap.kernels.solveTethers(this.body.at, substep)
  }
}

/** Leaves a fabric four times the stretch that its own weight gives it when it hangs from a whole edge. */
export function tetherSlack({ density, stretch }: Fabric, gravity: number, size: number): number {
  return stretch > 0 ? Math.min(1 + (2 * density * gravity * size) / stretch, MAX_SLACK) : MAX_SLACK
}
