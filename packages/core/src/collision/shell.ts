import type { Body } from '../body/body.js'
import { CollisionMeshRecord, type SurfaceRecord } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'

/** A body as other meshes meet it, and what the checks have learnt of it so far. */
export class CollisionMesh extends CollisionMeshRecord {
  /** Substeps since its last check. */
  age: number = 0
  /** Whether it needs a check at once. */
  urgent: boolean = true
  /** Whether it may cross something. It is then searched for tangles at each step. */
  suspect: boolean = true
  /** The fewest crossings that it has had since it became suspect, and the steps since then. */
  fewestCrossings: number = Infinity
  stepsWithoutProgress: number = 0
  private upheavals: number = -1
  private readonly arena: Arena

  constructor(arena: Arena, body: Body, surface: SurfaceRecord, driven: boolean) {
    super(
      arena.heap,
      arena.build(() => arena.heap.kernels.buildCollisionMesh(body.at, surface.at, Number(driven))),
    )
    this.arena = arena
    if (driven) this.heap.kernels.sweepObstacle(this.at)
    else this.heap.kernels.restartPaths(this.at)
  }

  /** Starts afresh if the count of upheavals that concern it has risen. */
  catchUp(upheavals: number, selfCollision: boolean): void {
    if (upheavals === this.upheavals) return
    const { kernels } = this.heap
    if (selfCollision) this.contours ||= this.arena.build(() => kernels.buildContours(this.surface))
    kernels.restartPaths(this.at)
    this.upheavals = upheavals
    kernels.forgetContacts(this.at)
    this.age = 0
    this.urgent = true
    this.suspect = true
    this.fewestCrossings = Infinity
  }

  /** Notes that it may have been let through something. */
  doubt(): void {
    if (!this.suspect) this.fewestCrossings = Infinity
    this.suspect = true
  }
}
