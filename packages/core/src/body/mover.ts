import { Shell } from '../collision/shell.js'
import type { WorldSettings } from '../input/world-options.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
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
  shell: Shell | undefined
  /** Whether its last step would let it sleep. */
  calm: boolean = false

  constructor(arena: Arena, mesh: WeldedMesh, slot: number) {
    this.arena = arena
    this.mesh = mesh
    this.body = new Body(arena, mesh)
    this.body.slot = slot
    this.sleep = new Sleep(arena, this.body)
    this.tallies = new Tallies(arena, this.body)
  }

  abstract readonly collisionGroups: number
  abstract readonly selfCollision: boolean

  /** Catches up with changed settings, and returns the substeps that it needs. */
  abstract prepare(world: WorldSettings): number
  abstract begin(world: WorldSettings, substeps: number): void
  /** A substep, less its contacts. */
  abstract move(substep: number): void
  /** Ends the step, and returns whether anything but its own motion keeps it awake. */
  abstract finish(world: WorldSettings): boolean

  needShell(): Shell {
    this.shell ??= new Shell(this.arena, this.body, this.mesh.surface, false)
    return this.shell
  }
}
