import { CollisionMesh } from '../collision/shell.js'
import type { WorldSettings } from '../input/world-options.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import type { Scene } from '../scene.js'
import { Pace } from '../springs/substeps.js'
import type { Arena } from '../wasm/arena.js'
import { Body } from './body.js'
import { Sleep } from './sleep.js'
import { Tallies } from './tallies.js'

/** Something that the world moves: a cloth, or a ball with a mass. */
export abstract class Mover {
  readonly arena: Arena
  readonly mesh: WeldedMesh
  readonly body: Body
  readonly sleep: Sleep
  readonly tallies: Tallies
  readonly pace: Pace = new Pace()
  /** Built when it first has a mesh or a ball to meet. */
  shell: CollisionMesh | undefined
  /** Whether its last step would let it sleep. */
  calm: boolean = false
  /** Whether its mesh is still changing. */
  unsettled: boolean = false

  constructor(arena: Arena, mesh: WeldedMesh, slot: number, capacity?: number) {
    this.arena = arena
    this.mesh = mesh
    this.body = new Body(arena, mesh, capacity)
    this.body.slot = slot
    this.sleep = new Sleep(arena, this.body)
    this.tallies = new Tallies(arena, this.body)
  }

  abstract readonly collisionGroups: number
  abstract readonly selfCollision: boolean

  /** Changes its mesh to suit what it is about to meet, if it can. */
  adapt(_scene: Scene): void {}
  /** Catches up with changed settings, and returns the substeps that it needs. */
  abstract prepare(world: WorldSettings): number
  abstract begin(world: WorldSettings, substeps: number): void
  /** A substep, less its contacts. */
  abstract move(substep: number): void
  /** Ends the step, and returns whether anything but its own motion keeps it awake. */
  abstract finish(world: WorldSettings): boolean

  needShell(): CollisionMesh {
    this.shell ??= new CollisionMesh(this.body.surfaceArena, this.body, this.body.surface, false)
    return this.shell
  }
}
