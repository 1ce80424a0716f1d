import type { BodyRecord, StencilsRecord, ThreadsRecord } from '../generated/records.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Weave } from '../mesh/weave.js'
import type { Fabric } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import { listBends } from './bend.js'
import { listDiagonals } from './shear.js'
import { buildThreads } from './stretch.js'

/** All that gives a body its fabric: bends, diagonals and threads. */
export class Springs {
  private readonly arena: Arena
  private readonly body: BodyRecord
  private readonly weave: Weave
  private readonly rest: RestShape
  private readonly threads: ThreadsRecord
  private readonly diagonals: StencilsRecord
  /** Built when a fabric first needs them. */
  private bends: StencilsRecord[] | undefined
  /** The stencils that have any stiffness, in the order that they are solved. */
  private active: StencilsRecord[] = []

  constructor(owner: Arena, body: BodyRecord, weave: Weave, rest: RestShape) {
    this.arena = owner.branch()
    this.body = body
    this.weave = weave
    this.rest = rest
    this.threads = buildThreads(this.arena, weave, rest)
    this.diagonals = listDiagonals(weave, rest).pack(this.arena, rest.positions)
  }

  /** Leaves out the kinds of spring that a fabric does not have. */
  choose({ shear, bend }: Fabric): void {
    const { arena, weave, rest } = this
    if (bend > 0) this.bends ??= listBends(weave, rest).map((list) => list.pack(arena, rest.positions))
    this.active = [...(bend > 0 ? (this.bends ?? []) : []), ...(shear > 0 ? [this.diagonals] : [])]
  }

  /** Follows a change of fabric, masses or substep. */
  tune(fabric: Fabric): void {
    const { active, body } = this
    const { kernels } = body.heap
    for (let i = 0; i < active.length; i++) {
      kernels.tuneStencils(body.at, active[i].at, active[i] === this.diagonals ? fabric.shear : fabric.bend)
    }
    kernels.tuneThreads(body.at, this.threads.at, fabric.stretch)
  }

  /** Threads go last, since stretch is the error that the eye notices. */
  solve(substep: number): void {
    const { active, body } = this
    const { kernels } = body.heap
    for (let i = 0; i < active.length; i++) kernels.solveStencils(body.at, active[i].at)
    kernels.solveThreads(body.at, this.threads.at, substep)
  }

  free(): void {
    this.arena.free()
  }
}
