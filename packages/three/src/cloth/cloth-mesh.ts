import { type BufferGeometry, type Intersection, type Material, Mesh, type Raycaster } from 'three'
import { type BaseWorld, type Cloth, checkBoolean, checkNumber, DraperyError, MAX_SETTLE } from '#core'
import { CREATE_DRIVER, type Driver, type SceneObject } from '../driver.js'
import { checkObject } from '../objects.js'
import { merge } from '../options.js'
import { selectVertices, type VertexSelector } from '../select/select-vertices.js'
import { ClothDriver } from './cloth-driver.js'
import { defaultMaterial, defaultSheet } from './default-sheet.js'
import { sourceOf } from './drawn-geometry.js'
import { MeshPin } from './mesh-pin.js'
import { PinSet, UNSET } from './pin-set.js'
import { CLOTH_DEFAULTS } from './settings.js'
import type { ClothMeshOptions, ClothMeshSettings, ClothPin, ClothPinOptions } from './types.js'

/**
 * A mesh that is cloth while it is in a `ClothScene`. The geometry that it is given is the rest shape, and is never
 * changed: while the cloth runs, `geometry` is a moving copy. Another geometry, `edgeLength` or `refine.levels` starts it again.
 */
export class ClothMesh extends Mesh {
  #settings: ClothMeshSettings = { ...CLOTH_DEFAULTS, onError: null }
  readonly #pins: PinSet = new PinSet(this)
  #driver: ClothDriver | null = null
  #preview: (() => void) | undefined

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
    const settings = merge('cloth option', this.#settings, options)
    // The core would refuse it only in the first frame.
    checkNumber('settle', settings.settle, 0, MAX_SETTLE)
    const selected = options.pin === undefined ? undefined : this.#select(options.pin ?? [])
    this.#driver?.set(settings)
    this.#settings = settings
    if (options.pin === undefined) return
    const [own] = this.#pins.pins
    own.settings.vertices = options.pin ?? UNSET
    own.selected = selected
  }

  /** Makes vertices follow an object. Where pins share a vertex, the later one holds it. */
  addPin(options: ClothPinOptions): ClothPin {
    const { pins } = this.#pins
    const pin = new MeshPin({ vertices: [], to: null, snap: false })
    const apply = (changes: Partial<ClothPinOptions>): void => {
      const settings = merge<MeshPin['settings']>('pin option', pin.settings, changes)
      checkObject('to', settings.to)
      checkBoolean('snap', settings.snap)
      pin.selected = this.#select(settings.vertices)
      pin.settings = settings
    }
    apply(options)
    pins.push(pin)
    return {
      set: (changes) => {
        if (!pins.includes(pin)) throw new DraperyError('removed', 'This pin was removed; add a new one.')
        apply(changes)
      },
      remove: () => this.#pins.remove(pin),
    }
  }

  /** Puts the cloth back in its rest shape where the mesh is now, and lets it `settle` again. */
  reset(): void {
    this.#driver?.running?.reset()
  }

  override copy(source: this, recursive?: boolean): this {
    super.copy(source, recursive)
    this.geometry = sourceOf(source.geometry)
    if (#settings in source) this.set(source.#settings)
    return this
  }

  /** Not `Mesh`'s own method, so that drei's `<Bvh>` builds no tree for it, which would go stale as the cloth moves. */
  override raycast(raycaster: Raycaster, hits: Intersection[]): void {
    super.raycast(raycaster, hits)
  }

  /** Every render begins with this. One that comes before the first `update` has the cloth settled now. */
  override updateMatrixWorld(force?: boolean): void {
    if (this.#driver?.needsPreview && this.cloth && this.#settings.settle > 0) this.#preview?.()
    super.updateMatrixWorld(force)
  }

  [CREATE_DRIVER](world: BaseWorld, _: readonly SceneObject[], preview: () => void): Driver {
    this.#preview = preview
    this.#driver = new ClothDriver(world, this, this.#pins, this.#settings)
    return this.#driver
  }

  /** Checks a selector against the running cloth, if there is one, and returns its vertices. */
  #select(selector: VertexSelector): Uint32Array | undefined {
    const rest = this.#driver?.current()?.rest
    return rest && selectVertices(rest, selector)
  }
}
