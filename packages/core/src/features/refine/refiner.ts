import { groupsMeet } from '../../body/groups.js'
import type { Mover } from '../../body/mover.js'
import { substepsAtRest } from '../../body/substeps.js'
import type { ClothState } from '../../cloth/cloth-state.js'
import type { ClothPart } from '../../cloth/feature.js'
import type { ColliderState } from '../../colliders/collider-state.js'
import { RefinementRecord, SurfaceRecord } from '../../generated/records.js'
import { type Box, newBox, Padding, padBox } from '../../math/box.js'
import { mayTouch } from '../../scene/island.js'
import { SlotList } from '../../scene/list.js'
import type { Scene } from '../../scene/scene.js'
import type { RefineSettings } from './options.js'

/** Seconds between two plans, unless a touch is near. A new surface costs as much as several steps. */
const PLAN_INTERVAL: number = 0.25
/** Seconds for which a particle stays after it was last wanted. */
const HOLD_TIME: number = 0.45
/** A plan that changes this share of the particles is carried out at once. A smaller one waits, up to some times. */
const WORTHWHILE_SHARE: number = 0.1
const MAX_WAITS: number = 4
/** m/s, as a root mean square. */
const CALM_SPEED: number = 0.05
const STEPS_BETWEEN_SEARCHES: number = 2
/** Cells of the input around a cloth in which a collider may call for refinement: see kernels/refine/contact.ts. */
const SEARCH_CELLS: number = 2.5
/** B h² / ρ l⁴ at which the bends of a grid are as firm as kernels/springs/stencils.ts lets them be. */
const MAX_BEND_RATIO: number = 1 / 12

/** Decides which particles of a cloth's levels are switched on. */
export class Refiner implements ClothPart {
  readonly record: RefinementRecord
  unsettled: boolean = false
  settings: RefineSettings
  private readonly cloth: ClothState
  private stepsSincePlan: number = 0
  private waits: number = 0
  private readonly box: Box = newBox()
  private readonly padding: Padding = new Padding()
  private readonly near: SlotList<ColliderState> = new SlotList()
  /** The length of an edge at the finest level, and the fewest substeps that the cloth would take there. */
  private finest: { cell: number; substeps: number } = { cell: 0, substeps: 0 }

  constructor(cloth: ClothState, settings: RefineSettings) {
    const { arena, mesh } = cloth
    this.cloth = cloth
    this.settings = settings
    const at = arena.build(() => arena.heap.kernels.buildRefinement(mesh.surface.at, settings.levels))
    this.record = new RefinementRecord(arena.heap, at)
  }

  /** Starts again from the coarsest surface, or from the finest if the settings say so. */
  reset(): void {
    const { record, settings } = this
    record.heap.kernels.planUniform(record.at, Number(settings.everywhere))
    record.step = this.stepsSincePlan = this.waits = 0
    this.unsettled = !settings.everywhere
    this.applyPlan()
  }

  reshape(): void {
    this.cloth.disturb()
    this.applyPlan()
  }

  fit(): void {
    const { body, mesh, scene, settings } = this.cloth
    const cell = mesh.surface.cell / 2 ** this.settings.levels
    const atRest = substepsAtRest(scene.settings, { capacity: body.capacity, cell }, mesh.input.size, settings.fabric)
    this.finest = { cell, substeps: scene.settings.substeps === 'auto' ? atRest : scene.settings.substeps }
  }

  /** That of the finest level. With more in its coarser parts, it would crease wherever it was refined. */
  maxBend(substeps: number): number {
    const { cloth, finest } = this
    const substep = cloth.scene.settings.timeStep / Math.max(substeps, finest.substeps)
    return (MAX_BEND_RATIO * cloth.settings.fabric.density * finest.cell ** 4) / substep ** 2
  }

  /** Takes in a step. Returns whether it has planned another surface. */
  plan(scene: Scene): boolean {
    const { cloth, record, settings } = this
    const { kernels } = record.heap
    if (settings.everywhere) return false
    if (cloth.sleep.lingering && !meetsMovingCollider(cloth, scene)) {
      this.unsettled = false
      return false
    }
    const due = ++this.stepsSincePlan * scene.settings.timeStep >= PLAN_INTERVAL
    const searches = record.step++ % STEPS_BETWEEN_SEARCHES === 0
    record.hold = record.step + Math.ceil(HOLD_TIME / scene.settings.timeStep)
    record.urgent = 0
    if (settings.contact && (searches || due)) this.seekContact(scene)
    if (!due && !record.urgent) return false

    if (settings.curvature !== false)
      kernels.seekCurvature(record.at, cloth.body.at, 2 * Math.sin(settings.curvature / 2))
    kernels.planSurface(record.at, cloth.body.at, Number(isNearMesh(cloth, scene)), Number(isCalm(cloth, scene)))
    this.stepsSincePlan = 0
    this.unsettled = record.changes + record.lingering > 0
    const waits = !record.urgent && this.waits < MAX_WAITS && record.changes < WORTHWHILE_SHARE * cloth.body.count
    this.waits = waits && record.changes > 0 ? this.waits + 1 : 0
    return record.changes > 0 && !waits
  }

  /** Builds the planned surface, and moves the body's particles over to it. */
  applyPlan(): void {
    const { body } = this.cloth
    const arena = this.cloth.arena.branch()
    const at = arena.build(() => arena.heap.kernels.applyPlan(this.record.at, body.at, body.surface.at))
    this.cloth.adoptSurface(new SurfaceRecord(arena.heap, at), arena)
  }

  private seekContact({ broadPhase }: Scene): void {
    const { box, cloth, near, record } = this
    const { kernels } = record.heap
    this.padding.metres = SEARCH_CELLS * cloth.mesh.surface.cell
    broadPhase.findColliders(padBox(box, cloth.bounds, this.padding), near)
    for (let i = 0; i < near.count; i++) {
      const { obstacle, record: shape, settings } = near.items[i]
      if (!groupsMeet(cloth, settings)) continue
      if (obstacle)
        kernels.seekObstacle(record.at, cloth.body.at, obstacle.collisionMesh.at, cloth.constraints.substeps)
      else kernels.seekShape(record.at, cloth.body.at, shape.at, cloth.constraints.substeps)
    }
  }
}

/** Whether it hardly moves, and no moving collider touches it. */
function isCalm(cloth: Mover, scene: Scene): boolean {
  if (meetsMovingCollider(cloth, scene)) return false
  return cloth.body.heap.kernels.creeps(cloth.body.at, Math.ceil(1e6 * CALM_SPEED * scene.settings.timeStep)) !== 0
}

function meetsMovingCollider(cloth: Mover, { broadPhase }: Scene): boolean {
  const { meshes, shapes } = broadPhase.reachOf(cloth)
  return isSwept(cloth, shapes) || isSwept(cloth, meshes)
}

function isSwept(cloth: Mover, { count, items }: SlotList<ColliderState>): boolean {
  cloth.body.keepFitted()
  for (let i = 0; i < count; i++) if (items[i].record.moving && items[i].approaches(cloth)) return true
  return false
}

/** Whether a particle that is taken away could be moved through a mesh: an obstacle, another cloth, or a fold. */
function isNearMesh(cloth: Mover, { broadPhase }: Scene): boolean {
  const { meshes, movers } = broadPhase.reachOf(cloth)
  for (let i = 0; i < meshes.count; i++) if (meshes.items[i].approaches(cloth)) return true
  if (!cloth.selfCollision) return false
  for (let i = 0; i < movers.count; i++) {
    const other = movers.items[i].mover
    if (other.selfCollision && mayTouch(cloth, other)) return true
  }
  return !cloth.body.heap.kernels.isFlat(cloth.needCollisionMesh().at, 0)
}
