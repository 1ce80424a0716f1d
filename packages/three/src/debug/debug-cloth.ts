import { type Camera, type LineBasicMaterial, LineSegments } from 'three'
import { type BaseWorld, checkNumber, invalid, unknownName } from '#core'
import { CREATE_DRIVER, type Driver, type SceneObject } from '../driver.js'
import { drawnMoments } from '../objects.js'
import { merge, type Settings, signature } from '../options.js'
import { type ClothView, views } from './cloth-views.js'
import { LineGeometry } from './line-geometry.js'
import { liftTowards, lineMaterial } from './line-material.js'
import { ShownCloths } from './shown-cloths.js'

export interface DebugClothOptions {
  /** Edges by their level of refinement, springs by kind, threads by strain, or edges that touch. @default 'levels' */
  show?: ClothView
  /** The strain that gets the full colour: red when stretched, blue when compressed. @default 0.05 */
  maxStrain?: number
  /** From 0 to 1. @default 1 */
  opacity?: number
}

export const DEBUG_CLOTH_DEFAULTS: Settings<DebugClothOptions> = { show: 'levels', maxStrain: 0.05, opacity: 1 }

/** Draws what the solver simulates, as lines: for the `ClothMesh` that it is inside, or else for all in its `ClothScene`. */
export class DebugCloth extends LineSegments<LineGeometry, LineBasicMaterial> {
  readonly #shown: ShownCloths = new ShownCloths()
  #settings: Settings<DebugClothOptions> = DEBUG_CLOTH_DEFAULTS

  constructor(options: DebugClothOptions = {}) {
    super(new LineGeometry(), lineMaterial())
    this.name = 'DebugCloth'
    this.frustumCulled = this.matrixWorldAutoUpdate = false
    this.set(options)
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: DebugClothOptions): void {
    const settings = merge('DebugCloth option', this.#settings, options)
    const { show, maxStrain, opacity } = settings
    if (!Object.hasOwn(views, show)) throw unknownName('show', show, Object.keys(views))
    if (!(Number.isFinite(maxStrain) && maxStrain > 0)) throw invalid('maxStrain', maxStrain, 'a number above 0')
    checkNumber('opacity', opacity, 0, 1)
    if (signature(settings) !== signature(this.#settings)) this.#shown.forget()
    this.#settings = settings
    this.material.opacity = opacity
  }

  /** An overlay takes no pointer events. */
  override raycast(): void {}

  override onBeforeRender(_renderer: unknown, _scene: unknown, camera: Camera): void {
    liftTowards(camera, this.matrixWorld)
  }

  [CREATE_DRIVER](_: BaseWorld, objects: readonly SceneObject[]): Driver {
    return {
      afterDraw: () => this.#draw(objects),
      dispose: () => {
        this.#shown.forget()
        this.geometry.clear()
        this.geometry.dispose()
        this.material.dispose()
      },
    }
  }

  #draw(objects: readonly SceneObject[]): void {
    if (!this.#shown.update(this, objects)) return
    const { show, maxStrain } = this.#settings
    this.geometry.clear()
    for (const cloth of this.#shown.cloths)
      views[show](this.geometry, cloth.inspect(drawnMoments.get(cloth)), maxStrain)
  }
}
