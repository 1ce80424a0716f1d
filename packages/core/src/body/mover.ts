import type { SurfaceRecord } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import type { Arena } from '../wasm/arena.js'
import { type Body, createBody } from './body.js'
import { CollisionMesh } from './collision-mesh.js'
import { Sleep } from './sleep.js'
import { SubstepControl } from './substeps.js'
import { Tallies } from './tallies.js'

/** Something that the world moves: a cloth, or a ball with a mass. */
export abstract class Mover {
  readonly arena: Arena
  readonly mesh: WeldedMesh
  readonly body: Body
  readonly sleep: Sleep
  readonly tallies: Tallies
  protected readonly substepControl: SubstepControl = new SubstepControl()
  private builtMesh: CollisionMesh | undefined

  constructor(arena: Arena, mesh: WeldedMesh, slot: number, capacity?: number) {
    this.arena = arena
    this.mesh = mesh
    this.body = createBody(arena, mesh, slot, capacity)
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
