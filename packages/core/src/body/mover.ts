import { BoundsRecord, BROAD_PHASE_SLACK, type SurfaceRecord } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import { type Box, newBox } from '../math/box.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import type { Arena } from '../wasm/arena.js'
import { type Body, createBody } from './body.js'
import { CollisionMesh } from './collision-mesh.js'
import { Sleep } from './sleep.js'
import { SubstepControl } from './substep-control.js'
import { Tallies } from './tallies.js'

/** Cells by which a substep's contacts may move a particle, beside the travel of what pushes it. */
const PUSH_CELLS: number = 0.5

/** Something that the world moves: a cloth, or a ball with a mass. */
export abstract class Mover {
  readonly arena: Arena
  readonly mesh: WeldedMesh
  readonly body: Body
  readonly sleep: Sleep
  readonly tallies: Tallies
  readonly slot: number
  /** Around its paths in the substep in which it was last measured, with its thickness. */
  readonly bounds: Box = newBox()
  /** Metres beyond those within which something may touch it, or wake it. */
  margin: number = Number.NaN
  /** Metres that a particle moved at most in that substep, and that one is expected to move in this step. */
  pace: number = Number.NaN
  travel: number = Number.NaN
  /** Whether it could sleep after its last step. */
  calm: boolean = false
  /** Steps that it has to finish to make up for those that have ended early. */
  haltDebt: number = 0
  /** The serial numbers of its last pass of continuous collision, and of that one's last round. */
  lastPass: number = 0
  lastRound: number = 0
  private readonly localBounds: BoundsRecord
  protected readonly substepControl: SubstepControl = new SubstepControl()
  private builtMesh: CollisionMesh | undefined

  constructor(arena: Arena, mesh: WeldedMesh, slot: number, capacity?: number) {
    this.arena = arena
    this.mesh = mesh
    this.slot = slot
    this.localBounds = arena.record(BoundsRecord)
    this.body = createBody(arena, mesh, slot, capacity)
    this.body.addTouches(arena)
    this.sleep = new Sleep(arena, this.body)
    this.tallies = new Tallies(arena, this.body)
  }

  abstract readonly collisionGroups: number
  abstract readonly selfCollision: boolean
  /** Whether something drives it in the next step, so that it has to wake. */
  abstract readonly driven: boolean

  /** Follows a change of the world's settings. */
  abstract changeWorld(before: WorldSettings, world: WorldSettings): void
  /** Catches up with changed settings, and returns the substeps that it needs. */
  abstract prepare(world: WorldSettings): number
  abstract begin(world: WorldSettings, substeps: number): void
  abstract integrate(): void
  abstract solveConstraints(substep: number): void
  /** Ends a step of some substeps, and returns whether it could sleep now. */
  abstract finish(world: WorldSettings, substeps: number): boolean

  /** Follows the broad phase, which has found a collider near it that moves `push` metres in this step. */
  expectBlow({ push }: { push: number }): void {
    if (push > this.travel + this.body.cell) this.substepControl.expectBlow((push - this.travel) / this.body.cell)
  }

  /** Sets `bounds`, `margin` and `pace`. */
  measure(): void {
    const { body, bounds, localBounds } = this
    body.heap.kernels.measureBounds(body.at, localBounds.at)
    body.readBox(localBounds.lowAt, bounds)
    const { thickness } = body
    for (let side = 0; side < 6; side++) bounds[side] += side < 3 ? -thickness : thickness
    this.pace = localBounds.pace
    this.margin = thickness + PUSH_CELLS * body.cell + BROAD_PHASE_SLACK
  }

  /** Sets `travel`, after `measure`: by its speed and a free fall. */
  expectTravel({ gravity, timeStep }: WorldSettings): void {
    const { substep } = this.body
    const fall = Math.sqrt(gravity[0] ** 2 + gravity[1] ** 2 + gravity[2] ** 2) * timeStep ** 2
    this.travel = (substep > 0 ? (this.pace * timeStep) / substep : 0) + fall / 2
  }

  /** Keeps it, with its thickness and its margin, inside a box. */
  confine(box: Box): void {
    const { body, localBounds } = this
    body.writeBox(localBounds.lowAt, box, body.thickness + this.margin)
    body.heap.kernels.confine(body.at, localBounds.at)
    this.measure()
  }

  /** There is none until it first has a mesh or a ball to meet. */
  get collisionMesh(): CollisionMesh | undefined {
    return this.builtMesh
  }

  needCollisionMesh(): CollisionMesh {
    this.builtMesh ??= new CollisionMesh(this.body.surfaceArena, this.body, this.body.surface, false)
    return this.builtMesh
  }

  /** Takes another surface. All that was built on the last one goes with it. */
  adoptSurface(surface: SurfaceRecord, arena: Arena): void {
    this.body.adopt(surface, arena)
    this.builtMesh = undefined
  }
}
