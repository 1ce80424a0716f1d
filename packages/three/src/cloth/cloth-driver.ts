import type { Mesh } from 'three'
import type { BaseWorld } from '#core'
import type { Driver } from '../driver.js'
import { type Sampling, samplingOn } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { worldMatrixOf } from '../objects.js'
import { signature } from '../options.js'
import { Restarter, watchGeometry } from '../restarter.js'
import { ContactEvents } from './contact-events.js'
import { sourceOf } from './drawn-geometry.js'
import type { PinSet } from './pin-set.js'
import { RunningCloth } from './running-cloth.js'
import { coreOptionsOf, splitLive } from './settings.js'
import type { ClothContact, ClothMeshSettings } from './types.js'

/** Keeps a cloth running for whichever geometry a mesh has, and raises its events. */
export class ClothDriver implements Driver {
  /** Whether it has had neither a frame nor a preview. */
  needsPreview: boolean = true
  readonly #world: BaseWorld
  readonly #mesh: Mesh
  readonly #pins: PinSet
  #settings: ClothMeshSettings
  readonly #tracker: TransformTracker = new TransformTracker()
  readonly #restarter: Restarter<RunningCloth> = new Restarter(
    (watch) => watchGeometry(watch, sourceOf(this.#mesh.geometry)),
    (running) => running.dispose(),
  )
  readonly #contacts: ContactEvents = new ContactEvents()
  /** The options that the core's cloth has, as text. Equal ones are not sent again. */
  #live: string = ''
  #fixed: string = ''
  #sleeping: boolean = false

  constructor(world: BaseWorld, mesh: Mesh, pins: PinSet, settings: ClothMeshSettings) {
    this.#world = world
    this.#mesh = mesh
    this.#pins = pins
    this.#settings = settings
    if (this.#tracker.read(worldMatrixOf(mesh))) this.#start(settings)
  }

  get running(): RunningCloth | null {
    return this.#restarter.running
  }

  get onError(): Driver['onError'] {
    return this.#settings.onError
  }

  /** The cloth to which changed options apply. There is none while a new geometry waits for its start. */
  current(): RunningCloth | null {
    this.#restarter.retry()
    return this.#restarter.outdated ? null : this.running
  }

  /** Applies new settings, to a new cloth if they need one. */
  set(settings: ClothMeshSettings): void {
    const running = this.current()
    const { live, fixed } = splitLive(settings)
    if (running && fixed !== this.#fixed) this.#start(settings)
    else if (running && signature(live) !== this.#live) {
      running.cloth.set(live)
      this.#live = signature(live)
      running.showSmooth(settings.smooth)
    }
    this.#settings = settings
  }

  sample(given?: Sampling): boolean {
    const restarter = this.#restarter
    const sampling = samplingOn(this.#mesh, given)
    const usable = this.#tracker.read(worldMatrixOf(this.#mesh), sampling)
    if (this.running?.outgrown && !restarter.refused) restarter.invalidate()
    if (usable && restarter.outdated) this.#start(this.#settings)
    return this.running?.sample(sampling) ?? false
  }

  prepare(setUpChanged: boolean): void {
    this.running?.prepare(this.#settings.settle, setUpChanged)
    this.needsPreview = false
  }

  preview(): void {
    const { running } = this
    if (running && this.#settings.settle > 0) {
      running.settle(this.#settings.settle)
      this.#show(running, 1)
    }
    this.needsPreview = false
  }

  move(progress: number): void {
    this.#pins.move(progress)
  }

  afterStep(): void {
    if (this.running && this.#settings.onContact) this.#contacts.afterStep(this.running.cloth, this.#world.timeStep)
  }

  draw(blend: number): void {
    const { running } = this
    if (!running) return
    this.#show(running, blend)
    const { sleeping } = running.cloth
    const { begun } = this.#contacts
    while (begun.length > 0) {
      const contact = begun.shift() as ClothContact
      this.#settings.onContact?.(contact)
    }
    if (sleeping === this.#sleeping) return
    this.#sleeping = sleeping
    const { onSleep, onWake } = this.#settings
    if (sleeping) onSleep?.()
    else onWake?.()
  }

  dispose(): void {
    this.#restarter.stop()
    this.#pins.stop()
    this.#mesh.geometry = sourceOf(this.#mesh.geometry)
  }

  #show(running: RunningCloth, blend: number): void {
    running.draw(blend)
    if (sourceOf(this.#mesh.geometry) === running.rest.geometry) this.#mesh.geometry = running.drawn.geometry
  }

  #start(settings: ClothMeshSettings): void {
    this.#restarter.start(
      () => new RunningCloth(this.#world, this.#mesh, this.#tracker, this.#pins, coreOptionsOf(settings)),
    )
    const { live, fixed } = splitLive(settings)
    this.#live = signature(live)
    this.#fixed = fixed
  }
}
