import { Mover } from '../body/mover.js'
import { isStuck } from '../collision/tangles.js'
import type { CheckedCloth } from '../input/cloth-options.js'
import type { WorldSettings } from '../input/world-options.js'
import { Frame } from '../math/frame.js'
import type { Bond } from '../mesh/bond.js'
import { finestCount, Refiner } from '../refine/refiner.js'
import { Embedding } from '../remesh/riders.js'
import { StandIn } from '../remesh/stand-in.js'
import type { Scene } from '../scene.js'
import type { Skin } from '../skin/skin.js'
import { Air } from '../springs/air.js'
import type { Hand } from '../springs/hand.js'
import { PinGroup } from '../springs/pin-group.js'
import { Pins } from '../springs/pins.js'
import { Springs } from '../springs/springs.js'
import { Tethers } from '../springs/tethers.js'
import type { Arena } from '../wasm/arena.js'
import { Subdivision } from './detail.js'
import { Drawing } from './drawing.js'
import { aimStep, beginStep, integrate, solveSprings } from './motion.js'
import { restartSurface, resurface } from './resurface.js'
import { changeSkin, keepPace, tune } from './tuning.js'

/** The parts of one cloth. `tuning.ts` keeps them in tune, and `motion.ts` moves them. */
export class ClothState extends Mover {
  /** The lowest number that no other cloth has. It seeds the wind. */
  readonly seed: number
  readonly bond: Bond
  skin: Skin | undefined
  /** Holds the areas of the rest shape. */
  readonly measures: Arena
  readonly drawing: Drawing
  readonly pins: Pins
  readonly tethers: Tethers
  readonly hands: Hand[] = []
  readonly air: Air
  /** Where the frame in which the mesh was given lies now. */
  readonly frame: Frame = new Frame()
  readonly springs: Springs
  readonly refiner: Refiner | undefined
  settings: CheckedCloth
  /** The substeps that its springs are tuned for. */
  substeps: number = 0
  /** The fewest that it would take at its finest level. */
  finestSubsteps: number = 0
  /** What has to be worked out again before the next step. */
  readonly stale: { tethers: boolean; springs: boolean; air: boolean } = { tethers: true, springs: true, air: true }
  removed: boolean = false
  /** The group that holds `settings.pins`. */
  private ownPins: PinGroup | undefined

  constructor(arena: Arena, bond: Bond, slot: number, seed: number, settings: CheckedCloth) {
    const { mesh } = bond
    super(arena, mesh, slot, finestCount(mesh.surface, settings.refine.levels))
    this.bond = bond
    this.seed = seed
    this.settings = settings
    this.measures = arena.branch()
    this.drawing = new Drawing(arena, this.body, bond.given.input, this.frame)
    this.springs = new Springs(arena, this.body)
    this.pins = new Pins(arena, this.body)
    this.tethers = new Tethers(arena, this.body)
    this.air = new Air(arena, this.body.capacity, seed)
    this.measure()
    const { levels } = settings.refine
    this.refiner = levels > 0 ? new Refiner(arena, this, mesh.surface, levels) : undefined
    restartSurface(this)
    this.smoothen(settings.smooth)
    this.takeOwnPins()
    changeSkin(this)
  }

  get collisionGroups(): number {
    return this.settings.collisionGroups
  }

  get selfCollision(): boolean {
    return this.settings.selfCollision
  }

  override adapt(scene: Scene): void {
    if (this.refiner?.look(scene, this.settings.refine)) resurface(this, this.refiner)
  }

  prepare(world: WorldSettings): number {
    tune(this, world)
    return this.pace.substeps
  }

  begin(world: WorldSettings, substeps: number): void {
    keepPace(this, substeps, world)
    aimStep(this, world)
    beginStep(this)
  }

  move(substep: number): void {
    integrate(this)
    solveSprings(this, substep)
  }

  finish(world: WorldSettings): boolean {
    const knotted = this.selfCollision && this.shell !== undefined && isStuck(this.shell, world)
    this.sleep.watchPile(!this.air.blowing && this.body.contacts > 0, knotted)
    this.unsettled = this.refiner?.unsettled ?? false
    return this.air.blowing
  }

  /** Builds the mesh that is drawn. */
  smoothen(smooth: number): void {
    const { levels } = this.settings.refine
    const { bond, mesh, refiner } = this
    if (bond instanceof StandIn) {
      bond.riders = this.arena.attempt((arena) => new Embedding(arena, bond, refiner, levels, smooth))
      this.drawing.show(bond.riders)
    } else {
      const build = (arena: Arena): Subdivision => new Subdivision(arena, mesh, refiner, levels, smooth)
      this.drawing.show(levels + smooth > 0 ? this.arena.attempt(build) : undefined)
    }
  }

  measure(): void {
    this.measures.clear()
    this.measures.build(() => this.body.heap.kernels.measureAreas(this.mesh.surface.at))
  }

  /** Whether the next step would move a pin or a target. */
  get restless(): boolean {
    return this.pins.restless || (this.skin !== undefined && this.skin.leap > 0)
  }

  /** Holds the vertices in `settings.pins` where they are now. Every other pin overrules them. */
  takeOwnPins(): void {
    if (this.ownPins) this.pins.remove(this.ownPins)
    this.ownPins = new PinGroup(this.body, this.bond.grip(this.settings.pins), {})
    this.pins.add(this.ownPins, 0)
  }
}
