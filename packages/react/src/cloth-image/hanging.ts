import { type Box3, CanvasTexture, LinearFilter, type ShaderMaterial, type Texture } from 'three'
import { ClothMesh, type ClothMeshOptions, type ClothScene } from '#three'
import { Hand } from './hand.js'
import { pictureMaterial } from './material.js'
import { Overlay } from './overlay.js'
import { type Look, paintPicture } from './picture.js'
import type { Print } from './printer.js'
import type { Studio, Subject } from './studio.js'
import { View } from './view.js'

export type HangingOptions = ClothMeshOptions & { draggable: boolean; onError(error: unknown): void }

/** Metres between images in their common world, so that none meets another. */
const SPACING: number = 20
/** Metres. Sleeping cloth that is this near to its flat shape cannot be told from the image. */
const FLAT: number = 0.008

/** One image while it is cloth. When that lies flat and still, the image itself is shown, and nothing runs. */
export class Hanging implements Subject {
  readonly #image: HTMLImageElement
  readonly #studio: Studio
  readonly #scene: ClothScene
  readonly #overlay: Overlay
  readonly #material: ShaderMaterial = pictureMaterial()
  readonly #mesh: ClothMesh
  #options: HangingOptions
  #fitted: { look: Look; view: View; hand: Hand } | undefined
  /** The look that the texture has, as text. */
  #painted: string = ''
  /** Whether the canvas lags behind the cloth. */
  #stale: boolean = true

  constructor(image: HTMLImageElement, host: HTMLElement, studio: Studio, options: HangingOptions) {
    const { draggable: _, ...clothOptions } = options
    this.#mesh = new ClothMesh(undefined, this.#material, clothOptions)
    this.#image = image
    this.#studio = studio
    this.#options = options
    this.#overlay = new Overlay(image, host)
    const { scene, place } = studio.add(this)
    this.#scene = scene
    this.#mesh.position.x = SPACING * place
    studio.wake()
  }

  get busy(): boolean {
    return this.#overlay.shown || (this.#fitted?.hand.near ?? false)
  }

  set(options: HangingOptions): void {
    const { draggable, ...clothOptions } = options
    this.#mesh.set(clothOptions)
    this.#options = options
    if (this.#fitted) this.#fitted.hand.draggable = draggable
    this.#overlay.reread()
    this.#stale = true
    this.#studio.wake()
  }

  /** Takes up a newly loaded file. */
  repaint(): void {
    this.#painted = ''
    this.#studio.wake()
  }

  prepare(seconds: number): void {
    try {
      const look = this.#overlay.look()
      if (JSON.stringify(look) !== this.#painted) this.#fit(look)
      this.#fitted?.hand.move(seconds)
    } catch (error) {
      this.#options.onError(error)
    }
  }

  pose(): Print | undefined {
    const { cloth, geometry } = this.#mesh
    const overlay = this.#overlay
    if (!this.#fitted || !cloth || !geometry.boundingBox) {
      overlay.show(false)
      return
    }
    const { view, look } = this.#fitted
    if (overlay.shown) overlay.follow()
    if (cloth.sleeping && !this.#stale) return
    this.#stale = !cloth.sleeping
    overlay.show(!(cloth.sleeping && isFlat(geometry.boundingBox, view)))
    if (!overlay.shown) return
    if (view.frame(geometry.boundingBox)) overlay.cover(view.area, look)
    return { object: this.#mesh, camera: view.lens, target: overlay.canvas }
  }

  dispose(): void {
    this.#unfit()
    this.#studio.remove(this)
    this.#overlay.dispose()
    this.#texture?.dispose()
    this.#material.dispose()
  }

  get #texture(): Texture | null {
    return this.#material.uniforms.picture.value
  }

  /** Paints the picture anew. Only another box starts the cloth again. */
  #fit(look: Look): void {
    const layoutOf = (each?: Look): string => JSON.stringify([each?.box, each?.density])
    if (layoutOf(look) !== layoutOf(this.#fitted?.look)) this.#unfit()
    if (!(look.box.width >= 1 && look.box.height >= 1)) return
    // While another file loads, the browser still shows the old one, and so does the cloth.
    if (!this.#image.complete) return
    this.#painted = JSON.stringify(look)
    this.#stale = true
    this.#texture?.dispose()
    const texture = new CanvasTexture(paintPicture(this.#image, look))
    // It has the screen's own resolution, so smaller copies would only blur it.
    Object.assign(texture, { premultiplyAlpha: true, generateMipmaps: false, minFilter: LinearFilter })
    this.#material.uniforms.picture.value = texture
    if (this.#fitted) return

    const view = new View(look.box, this.#mesh.position)
    this.#mesh.geometry = view.geometry()
    this.#scene.add(this.#mesh)
    const hand = new Hand(this.#image, this.#mesh, this.#scene, view, this.#studio.wake)
    hand.draggable = this.#options.draggable
    this.#fitted = { look, view, hand }
  }

  #unfit(): void {
    this.#fitted?.hand.dispose()
    this.#fitted = undefined
    this.#painted = ''
    this.#scene.remove(this.#mesh)
  }
}

function isFlat({ min, max }: Box3, { size }: View): boolean {
  const offsets = [min.x + size.x / 2, max.x - size.x / 2, min.y + size.y / 2, max.y - size.y / 2, min.z, max.z]
  return offsets.every((offset) => Math.abs(offset) < FLAT)
}
