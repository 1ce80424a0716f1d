import { Body } from '../body/body.js'
import type { CheckedCloth } from '../input/cloth-options.js'
import { Frame } from '../math/frame.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import { Air } from '../springs/air.js'
import type { Hand } from '../springs/hand.js'
import { PinGroup } from '../springs/pin-group.js'
import { Pins } from '../springs/pins.js'
import { Springs } from '../springs/springs.js'
import { Pace } from '../springs/substeps.js'
import { Tethers } from '../springs/tethers.js'
import type { Arena } from '../wasm/arena.js'
import { Drawing } from './drawing.js'
import { Sleep } from './sleep.js'

/** The parts of one cloth. `tuning.ts` keeps them in tune, and `motion.ts` moves them. */
export class ClothState {
  readonly arena: Arena
  /** The lowest number that no other cloth has. It seeds the wind. */
  readonly slot: number
  readonly mesh: WeldedMesh
  /** Holds the areas of the rest shape. */
  readonly measures: Arena
  readonly body: Body
  readonly drawing: Drawing
  readonly pins: Pins
  readonly tethers: Tethers
  readonly hands: Hand[] = []
  readonly air: Air
  readonly sleep: Sleep
  /** Where the frame in which the mesh was given lies now. */
  readonly frame: Frame = new Frame()
  readonly springs: Springs
  settings: CheckedCloth
  readonly pace: Pace = new Pace()
  /** The substeps that its springs are tuned for. */
  substeps: number = 0
  /** What has to be worked out again before the next step. */
  readonly stale: { tethers: boolean; springs: boolean; air: boolean } = { tethers: true, springs: true, air: true }
  removed: boolean = false
  /** The group that holds `settings.pins`. */
  private ownPins: PinGroup | undefined

  constructor(arena: Arena, slot: number, mesh: WeldedMesh, settings: CheckedCloth) {
    this.arena = arena
    this.slot = slot
    this.mesh = mesh
    this.settings = settings
    this.measures = arena.branch()
    this.body = new Body(arena, mesh)
    this.drawing = new Drawing(arena, this.body, mesh.input, this.frame)
    this.springs = new Springs(arena, this.body)
    this.pins = new Pins(arena, this.body)
    this.tethers = new Tethers(arena, this.body)
    this.air = new Air(arena, this.body.count, slot)
    this.sleep = new Sleep(arena, this.body)
    this.measure()
    this.takeOwnPins()
  }

  measure(): void {
    this.measures.clear()
    this.measures.build(() => this.body.heap.kernels.measureAreas(this.mesh.surface.at))
  }

  /** The particle of each input vertex, or −1. */
  particlesOf(vertices: Int32Array): Int32Array {
    const { heap, particleOf } = this.mesh.input
    return vertices.map((vertex) => heap.i32[(particleOf >> 2) + vertex])
  }

  /** Holds the vertices in `settings.pins` where they are now. Every other pin overrules them. */
  takeOwnPins(): void {
    if (this.ownPins) this.pins.remove(this.ownPins)
    this.ownPins = new PinGroup(this.body, this.particlesOf(this.settings.pins), {})
    this.pins.add(this.ownPins, 0)
  }
}
