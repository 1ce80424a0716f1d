import type { Mover } from '../body/mover.js'
import { groupsMeet } from '../collision/groups.js'
import { mayTouch } from '../collision/party.js'
import { RefinementRecord, SurfaceRecord } from '../generated/records.js'
import type { RefineSettings } from '../input/refine-options.js'
import type { Scene } from '../scene.js'
import type { Arena } from '../wasm/arena.js'

/** Seconds between two plans, unless a touch is near. A new surface costs as much as several steps. */
const PLAN_INTERVAL: number = 0.25
/** Seconds for which a particle stays after it was last wanted. */
const HOLD_TIME: number = 0.45
/** A plan that changes this share of the particles is carried out at once. A smaller one waits, up to some times. */
const WORTHWHILE_SHARE: number = 0.1
const MAX_WAITS: number = 4
/** m/s, as a root mean square. */
const CALM_SPEED: number = 0.05
const STEPS_BETWEEN_LOOKS: number = 2

/** What a refiner has to know of its cloth. */
type Refinable = Mover & { readonly substeps: number }

/** Decides which particles of a cloth's levels are switched on. */
export class Refiner {
  readonly record: RefinementRecord
  /** Whether more changes may come though nothing moves. */
  unsettled: boolean = false
  private readonly cloth: Refinable
  private stepsSincePlan: number = 0
  private waits: number = 0

  constructor(arena: Arena, cloth: Refinable, base: SurfaceRecord, levels: number) {
    const { heap } = arena
    this.cloth = cloth
    this.record = new RefinementRecord(
      heap,
      arena.build(() => heap.kernels.buildRefinement(base.at, levels)),
    )
  }

  /** Plans the coarsest surface, or the finest, and forgets what was wanted. */
  restart(finest: boolean): void {
    const { record } = this
    record.heap.kernels.planUniform(record.at, Number(finest))
    record.step = this.stepsSincePlan = this.waits = 0
    this.unsettled = !finest
  }

  /** Takes in a step. Returns whether it has planned another surface. */
  look(scene: Scene, settings: RefineSettings): boolean {
    const { cloth, record } = this
    const { kernels } = record.heap
    if (settings.everywhere) return false
    const due = ++this.stepsSincePlan * scene.settings.timeStep >= PLAN_INTERVAL
    const looks = record.step++ % STEPS_BETWEEN_LOOKS === 0
    record.hold = record.step + Math.ceil(HOLD_TIME / scene.settings.timeStep)
    record.urgent = 0
    if (settings.contact && (looks || due)) this.seekContact(scene)
    if (!due && !record.urgent) return false

    if (settings.curvature !== false)
      kernels.seekCurvature(record.at, cloth.body.at, 2 * Math.sin(settings.curvature / 2))
    kernels.planSurface(record.at, cloth.body.at, Number(isHemmedIn(cloth, scene)), Number(isLeftAlone(cloth, scene)))
    this.stepsSincePlan = 0
    this.unsettled = record.changes + record.lingering > 0
    const waits = !record.urgent && this.waits < MAX_WAITS && record.changes < WORTHWHILE_SHARE * cloth.body.count
    this.waits = waits && record.changes > 0 ? this.waits + 1 : 0
    return record.changes > 0 && !waits
  }

  /** Builds the planned surface, and moves the body's particles over to it. */
  regroup(arena: Arena): SurfaceRecord {
    const { body } = this.cloth
    return new SurfaceRecord(
      arena.heap,
      arena.build(() => arena.heap.kernels.applyPlan(this.record.at, body.at, body.surface.at)),
    )
  }

  private seekContact({ colliders }: Scene): void {
    const { cloth, record } = this
    const { kernels } = record.heap
    for (let i = 0; i < colliders.length; i++) {
      const { obstacle, record: shape, settings } = colliders[i]
      if (!groupsMeet(cloth, settings)) continue
      if (obstacle) kernels.seekObstacle(record.at, cloth.body.at, obstacle.shell.at, cloth.substeps)
      else kernels.seekShape(record.at, cloth.body.at, shape.at, cloth.substeps)
    }
  }
}

/** Whether it hardly moves, and no moving collider touches it. */
function isLeftAlone(cloth: Mover, { colliders, settings }: Scene): boolean {
  for (let i = 0; i < colliders.length; i++)
    if (colliders[i].record.moving && colliders[i].approaches(cloth)) return false
  return cloth.body.heap.kernels.creeps(cloth.body.at, Math.ceil(1e6 * CALM_SPEED * settings.timeStep)) !== 0
}

/** Whether a particle that is taken away could be moved through a mesh: an obstacle, another cloth, or a fold. */
function isHemmedIn(cloth: Mover, { cloths, meshes }: Scene): boolean {
  for (let i = 0; i < meshes.length; i++)
    if (groupsMeet(cloth, meshes[i].settings) && meshes[i].approaches(cloth)) return true
  if (!cloth.selfCollision) return false
  for (let i = 0; i < cloths.length; i++) if (cloths[i] !== cloth && mayTouch(cloth, cloths[i])) return true
  return !cloth.body.heap.kernels.isFlat(cloth.needShell().at, 0)
}

/** The particles of a surface after some levels. Each puts one on every edge, and cuts each triangle in four. */
export function finestCount({ particleCount, edgeCount, triangleCount }: SurfaceRecord, levels: number): number {
  const parts = 2 ** levels
  return particleCount + edgeCount * (parts - 1) + (triangleCount * (parts - 1) * (parts - 2)) / 2
}
