import { BufferGeometry } from 'three'
import { type BaseWorld, checkNumber, DraperyError } from '#core'
import type { ClothDriver } from '../cloth/cloth-driver.js'
import { ClothMesh } from '../cloth/cloth-mesh.js'
import { CLOTH_DEFAULTS } from '../cloth/settings.js'
import { CREATE_DRIVER, type Driver, type SceneObject } from '../driver.js'
import { checkObject, type ObjectSource } from '../objects.js'
import { merge } from '../options.js'
import { clearGarment, GarmentDriver } from './garment-driver.js'
import type { ClothGarmentOptions, GarmentSettings } from './types.js'

export const GARMENT_DEFAULTS: Omit<GarmentSettings, 'mesh' | 'pin'> = {
  maxDistance: null,
  backstop: Infinity,
  blend: 1,
}

/**
 * Cloth in place of a mesh of an animated model, skinned or parented to a bone. While it is in a `ClothScene` the
 * original is hidden, and this is drawn with its materials: in the parent that it was given, or else beside the original.
 */
export class ClothGarment extends ClothMesh {
  #settings: GarmentSettings = { mesh: { current: null }, ...GARMENT_DEFAULTS, pin: null }
  #driver: GarmentDriver | null = null

  constructor(mesh: NonNullable<ObjectSource>, options: Omit<ClothGarmentOptions, 'mesh'> = {}) {
    super(new BufferGeometry(), [])
    clearGarment(this)
    this.set({ ...options, mesh: mesh ?? null })
  }

  /** Changes the running garment. An option that is left out or `undefined` stays as it is. */
  override set(options: ClothGarmentOptions): void {
    // `ClothMesh`'s constructor calls this before the fields of this class exist.
    if (!(#settings in this)) return
    merge<ClothGarmentOptions>('garment option', { ...CLOTH_DEFAULTS, onError: null, ...this.#settings }, options)
    const { mesh, maxDistance, backstop, blend, pin, ...clothOptions } = options
    const settings = merge('garment option', this.#settings, { mesh, maxDistance, backstop, blend, pin })
    if (!settings.mesh) {
      const message =
        "The garment's mesh is missing; give it a mesh of the loaded model, and check the spelling of its name."
      throw new DraperyError('invalid-value', message)
    }
    checkObject('mesh', settings.mesh)
    checkNumber('backstop', settings.backstop, 0, Infinity)
    checkNumber('blend', settings.blend, 0, 1)
    if (this.#driver) this.#driver.set(settings, () => super.set(clothOptions))
    else super.set(clothOptions)
    this.#settings = settings
  }

  /** Puts the cloth where the animation has it now, at rest, and lets it `settle` again. */
  override reset(): void {
    this.#driver?.readPose()
    super.reset()
  }

  /** A copy has the same options and no mesh, since one mesh needs one garment. */
  override clone(recursive?: boolean): this {
    const copy = new ClothGarment({ current: null }, this.#settings).copy(this, recursive)
    clearGarment(copy)
    return copy as this
  }

  /** Its `matrix` comes from the animation, and may have a shear that position, quaternion and scale cannot hold. */
  override updateMatrix(): void {
    this.matrixWorldNeedsUpdate = true
  }

  override [CREATE_DRIVER](world: BaseWorld, objects: readonly SceneObject[], preview: () => void): Driver {
    const driver = new GarmentDriver(
      this,
      super[CREATE_DRIVER](world, objects, preview) as ClothDriver,
      this.#settings,
      () => {
        this.#driver = null
      },
    )
    driver.sample()
    this.#driver = driver
    return driver
  }
}
