import type { BodyRecord, SurfaceRecord } from '../generated/records.js'
import type { Fabric } from '../types.js'
import type { Arena } from '../wasm/arena.js'

/** N/m: a firm pull by hand. It stretches woven cloth by 1%, and jersey by 40%. */
const WORKING_TENSION: number = 40
/** Keeps the limit of a fabric with no stiffness finite. */
const MAX_GIVE: number = 1e6

/** All that gives a body its fabric: bends, diagonals and threads. Each set is known by its address. */
export class Springs {
  private readonly arena: Arena
  private readonly body: BodyRecord
  private threads: number = 0
  private diagonals: number = 0
  private limit: number = 0
  /** Built when a fabric first needs them. */
  private beams: number = 0
  private hinges: number = 0
  private bends: boolean = false
  /** Substeps from one solve of the bends to the next. They cost the most, and do not need those that contacts add. */
  private bendInterval: number = 1

  constructor(owner: Arena, body: BodyRecord) {
    this.arena = owner.branch()
    this.body = body
  }

  get sets(): { threads: number; diagonals: number; bends: number[] } {
    return { threads: this.threads, diagonals: this.diagonals, bends: this.bends ? [this.beams, this.hinges] : [] }
  }

  get strainLimit(): number {
    return this.limit
  }

  /** Forgets the springs, whose rest shape has changed. */
  clear(): void {
    this.arena.clear()
    this.threads = this.diagonals = this.limit = this.beams = this.hinges = 0
  }

  /** Builds what the fabric needs, and is missing. */
  weave(surface: SurfaceRecord, fabric: Fabric): void {
    const { kernels } = this.body.heap
    const { arena } = this
    this.threads ||= arena.build(() => kernels.buildThreads(surface.at))
    this.diagonals ||= arena.build(() => kernels.buildDiagonals(surface.at))
    this.limit ||= arena.build(() => kernels.buildStrainLimit(surface.at))
    this.bends = fabric.bend > 0
    if (!this.bends) return
    this.beams ||= arena.build(() => kernels.buildBeams(surface.at))
    this.hinges ||= arena.build(() => kernels.buildHinges(surface.at))
  }

  /** Follows a change of fabric or pins. Cloth may stretch as far as its own weight and WORKING_TENSION take it. */
  tuneLimit(surface: SurfaceRecord, { shear, stretch }: Fabric): void {
    const { at, heap, slack } = this.body
    const give = Math.min(slack + WORKING_TENSION / stretch, MAX_GIVE)
    heap.kernels.tuneStrainLimit(at, surface.at, this.limit, give, Number(shear > 0))
  }

  /** Follows a change of fabric, masses or substep. `bend` stands for the fabric's. */
  tune(fabric: Fabric, bend: number, bendInterval: number): void {
    this.bendInterval = bendInterval
    const { at, heap } = this.body
    if (this.bends) {
      heap.kernels.tuneStencils(at, this.beams, bend, bendInterval)
      heap.kernels.tuneStencils(at, this.hinges, bend, bendInterval)
    }
    heap.kernels.tuneStencils(at, this.diagonals, fabric.shear, 1)
    heap.kernels.tuneThreads(at, this.threads, fabric.stretch)
  }

  /** Threads go last, since stretch is the error that the eye notices. */
  solve(substep: number): void {
    const { at, heap } = this.body
    if (this.bends && substep % this.bendInterval === 0) {
      heap.kernels.solveBends(this.beams)
      heap.kernels.solveBends(this.hinges)
    }
    heap.kernels.solveDiagonals(this.diagonals)
    heap.kernels.solveThreads(at, this.threads, substep)
    heap.kernels.limitStrain(at, this.limit)
  }
}
