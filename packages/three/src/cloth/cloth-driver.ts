import type { BufferGeometry, Mesh } from 'three'
import type { Engine } from '#core'
import type { Driver } from '../driver.js'
import { GeometryWatch } from '../geometry-watch.js'
import type { Sampling } from '../motion/jumps.js'
import { samplingOn } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { worldMatrixOf } from '../objects.js'
import { sourceOf } from './drawn-geometry.js'
import { buildOf, RunningCloth } from './running-cloth.js'
import { Touches } from './touches.js'
import type { ClothContact, ClothRequest } from './types.js'

/** Keeps a cloth running for whichever geometry a mesh has, and raises its events. */
export class ClothDriver implements Driver {
  running: RunningCloth | null = null
  readonly #world: Engine
  readonly #mesh: Mesh
  readonly #request: ClothRequest
  readonly #tracker: TransformTracker = new TransformTracker()
  /** The geometry that was last started, or refused. */
  readonly #watch: GeometryWatch = new GeometryWatch()
  readonly #touches: Touches = new Touches()
  #refused: boolean = false
  #sleeping: boolean = false

  constructor(world: Engine, mesh: Mesh, request: ClothRequest) {
    this.#world = world
    this.#mesh = mesh
    this.#request = request
    if (this.#tracker.read(worldMatrixOf(mesh))) this.#start()
  }

  /** The cloth to which changed options apply. There is none while a new geometry waits for its start. */
  current(): RunningCloth | null {
    // The new options may be the cure for a refused geometry.
    if (this.#refused) this.#watch.forget()
    return this.#watch.matches(sourceOf(this.#mesh.geometry)) ? this.running : null
  }

  /** Applies new settings. Another `edgeLength` or `refine.levels` needs another cloth; if that is refused, the old one runs on. */
  set(settings: ClothRequest['settings']): void {
    const running = this.current()
    if (!running) return
    if (running.build === buildOf(settings)) {
      running.set(settings)
      return
    }
    const request = this.#request
    const previous = request.settings
    request.settings = settings
    try {
      this.#replace(running.rest.geometry)
    } finally {
      request.settings = previous
    }
  }

  sample(given?: Sampling): boolean {
    const sampling = samplingOn(this.#mesh, given)
    const usable = this.#tracker.read(worldMatrixOf(this.#mesh), sampling)
    const outgrown = !this.#refused && this.#tracker.stretch.getMaxScaleOnAxis() > (this.running?.maxSize ?? Infinity)
    if (usable && (outgrown || !this.#watch.matches(sourceOf(this.#mesh.geometry)))) this.#start()
    return this.running?.sample(sampling) ?? false
  }

  prepare(): void {
    this.running?.prepare(this.#request.settings.settle)
  }

  move(progress: number): void {
    this.running?.pins.move(progress)
  }

  afterStep(): void {
    if (this.running && this.#request.settings.onContact)
      this.#touches.afterStep(this.running.cloth, this.#world.timeStep)
  }

  draw(blend: number): void {
    const { running } = this
    if (!running) return
    running.draw(blend)
    if (sourceOf(this.#mesh.geometry) === running.rest.geometry) this.#mesh.geometry = running.drawn.geometry
    const { sleeping } = running.cloth
    const { begun } = this.#touches
    while (begun.length > 0) {
      const contact = begun.shift() as ClothContact
      this.#request.settings.onContact?.(contact)
    }
    if (sleeping === this.#sleeping) return
    this.#sleeping = !this.#sleeping
    const { onSleep, onWake } = this.#request.settings
    if (this.#sleeping) onSleep?.()
    else onWake?.()
  }

  get onError(): Driver['onError'] {
    return this.#request.settings.onError
  }

  dispose(): void {
    this.running?.remove()
    this.running = null
    this.#mesh.geometry = sourceOf(this.#mesh.geometry)
    for (const pin of this.#request.pins) pin.bind = undefined
  }

  #start(): void {
    const source = sourceOf(this.#mesh.geometry)
    this.#watch.remember(source)
    this.#refused = true
    this.#replace(source)
    this.#refused = false
  }

  /** The old cloth goes only once the new one stands, so that bad input loses nothing. */
  #replace(source: BufferGeometry): void {
    const running = new RunningCloth(this.#world, this.#mesh, source, this.#tracker, this.#request)
    this.running?.remove()
    this.running = running
  }
}
