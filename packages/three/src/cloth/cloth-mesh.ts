import { type BufferGeometry, type Material, Mesh } from 'three'
import { type Cloth, DraperyError, type Engine } from '#core'
import { CREATE_DRIVER, type Driver } from '../driver.js'
import { checkObject } from '../objects.js'
import { checkFlag, checkRange, merge, type Settings } from '../options.js'
import { ClothDriver } from './cloth-driver.js'
import { defaultMaterial, defaultSheet } from './default-sheet.js'
import { sourceOf } from './drawn-geometry.js'
import type { ClothMeshOptions, ClothPin, ClothPinOptions, ClothRequest, PinRequest } from './types.js'

/** Seconds; the core's limit, checked here because settling waits for the first frame. */
const MAX_SETTLE: number = 60

export const DEFAULTS: Settings<ClothMeshOptions> = {
  fabric: 'cotton',
  pin: null,
  wind: null,
  selfCollision: false,
  edgeLength: null,
  refine: null,
  smooth: 0,
  collisionGroups: 0xffffffff,
  settle: 0,
  onContact: null,
  onSleep: null,
  onWake: null,
  onError: null,
}

/**
 * A mesh that is cloth while it is in a `ClothScene`. The geometry that it is given is the rest shape, and is never
 * changed: while the cloth runs, `geometry` is a moving copy. Another geometry, `edgeLength` or `refine.levels` starts it again.
 */
export class ClothMesh extends Mesh {
  readonly #request: ClothRequest = { settings: DEFAULTS, pins: [{ vertices: [], to: this, snap: false }] }
  #driver: ClothDriver | null = null

  constructor(
    geometry: BufferGeometry = defaultSheet(),
    material: Material | Material[] = defaultMaterial(),
    options: ClothMeshOptions = {},
  ) {
    super(geometry, material)
    this.set(options)
  }

  /** The core's cloth. It is `null` outside a `ClothScene`, and while the mesh has only had a scale of 0. */
  get cloth(): Cloth | null {
    return this.#driver?.running?.cloth ?? null
  }

  /** Changes the running cloth. An option that is left out or `undefined` stays as it is. */
  set(options: ClothMeshOptions): void {
    const request = this.#request
    const settings = merge('cloth option', request.settings, options)
    checkRange('settle', settings.settle, MAX_SETTLE)
    const running = this.#driver?.current()
    const selected = options.pin === undefined ? undefined : running?.select(options.pin ?? [])
    this.#driver?.set(settings)
    if (options.pin !== undefined) Object.assign(request.pins[0], { vertices: options.pin ?? [], selected })
    request.settings = settings
  }

  /** Makes vertices follow an object. Where pins share a vertex, the later one holds it. */
  addPin(options: ClothPinOptions): ClothPin {
    const { pins } = this.#request
    const pin: PinRequest = { vertices: [], to: null, snap: false }
    const apply = (changes: Partial<ClothPinOptions>): void => {
      const next = merge<Settings<ClothPinOptions>>(
        'pin option',
        { vertices: pin.vertices, to: pin.to, snap: pin.snap },
        changes,
      )
      checkObject('to', next.to)
      checkFlag('snap', next.snap)
      Object.assign(pin, next, { selected: this.#driver?.current()?.select(next.vertices) })
    }
    apply(options)
    pins.push(pin)
    return {
      set: (changes) => {
        if (!pins.includes(pin)) throw new DraperyError('removed', 'This pin was removed; add a new one.')
        apply(changes)
      },
      remove: () => {
        if (pins.includes(pin)) pins.splice(pins.indexOf(pin), 1)
      },
    }
  }

  /** Puts the cloth back in its rest shape where the mesh is now, and lets it `settle` again. */
  reset(): void {
    this.#driver?.running?.reset()
  }

  override copy(source: this, recursive?: boolean): this {
    super.copy(source, recursive)
    this.geometry = sourceOf(source.geometry)
    if (#request in source) this.set(source.#request.settings)
    return this
  }

  [CREATE_DRIVER](world: Engine): Driver {
    this.#driver = new ClothDriver(world, this, this.#request)
    return this.#driver
  }
}
