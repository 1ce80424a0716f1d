import { type BufferGeometry, Mesh, type MeshStandardMaterial, type WebGLRenderer } from 'three'
import { type BaseWorld, fullWorld, type Hair } from '#core'
import { CREATE_DRIVER, type Driver, type SceneObject } from '../driver.js'
import { HairDriver } from './hair-driver.js'
import { HairLook } from './hair-look.js'
import { loadNodes, usesNodes } from './nodes/load.js'
import { Ribbons, scalpOf } from './ribbons.js'
import { HAIR_DEFAULTS, type HairRequest, readRequest } from './settings.js'
import type { HairMeshOptions } from './types.js'

/** The look of each hair, through which an overlay reads its strands. */
export const looks: WeakMap<HairMesh, HairLook> = /* @__PURE__ */ new WeakMap()

/**
 * Hair on whatever it is added to, while it is in a `ClothScene`. It grows from `scalp`, or without one from the upper
 * back of the mesh that it is inside. The scalp is never changed: `geometry` becomes the drawn hairs.
 */
export class HairMesh extends Mesh<BufferGeometry, MeshStandardMaterial> {
  readonly #look: HairLook
  #request: HairRequest = HAIR_DEFAULTS
  #driver: HairDriver | null = null

  constructor(scalp: BufferGeometry | null = null, options: HairMeshOptions = {}) {
    const look = new HairLook()
    super(Object.assign(new Ribbons(), { scalp }), look.lit)
    this.#look = look
    looks.set(this, look)
    this.customDepthMaterial = look.depth
    this.customDistanceMaterial = look.distance
    this.castShadow = this.receiveShadow = true
    this.set({ color: HAIR_DEFAULTS.color, ...options })
  }

  /** The core's hair. It is `null` outside a `ClothScene`, and while the mesh has only had a scale of 0. */
  get hair(): Hair | null {
    return this.#driver?.running?.hair ?? null
  }

  /** Changes the running hair. An option that is left out or `undefined` stays as it is. */
  set(options: HairMeshOptions): void {
    const request = readRequest(this.#request, options)
    this.#driver?.set(request)
    this.#request = request
    if (options.color !== undefined) this.#look.lit.color.set(options.color)
  }

  /** Puts the hair back in its style where the head is now, and lets it `settle` again. */
  reset(): void {
    this.#driver?.running?.reset()
  }

  /**
   * Resolves once this renderer can draw hair. For a `WebGPURenderer` the shaders are downloaded, which the first
   * render starts too: wait for this only where no more frames would follow.
   */
  async loadShaders(renderer: object): Promise<void> {
    if (usesNodes(renderer)) await loadNodes()
  }

  /** Hair takes no pointer events, so they reach the head under it. */
  override raycast(): void {}

  override onBeforeRender(renderer: WebGLRenderer): void {
    this.#look.beforeRender(renderer)
  }

  override onBeforeShadow(renderer: WebGLRenderer): void {
    this.#look.beforeRender(renderer)
  }

  override copy(source: this, recursive?: boolean): this {
    super.copy(source, recursive)
    this.geometry = Object.assign(new Ribbons(), { scalp: scalpOf(source.geometry) })
    this.material = this.#look.lit.copy(source.material)
    if (#request in source) this.set({ ...source.#request, color: undefined })
    return this
  }

  [CREATE_DRIVER](world: BaseWorld, objects: readonly SceneObject[]): Driver {
    this.#driver = new HairDriver(fullWorld(world), objects, this, this.#look, this.#request)
    return this.#driver
  }
}
