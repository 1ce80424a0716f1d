import { type Box3, DoubleSide, MeshBasicMaterial } from 'three'
import { ClothMesh, type ClothMeshOptions, type ClothScene } from '#three'
import type { DrawCall } from './atlas-renderer.js'
import type { GLMesh } from './gl-mesh.js'
import type { FrameClient, ImageRuntime } from './image-runtime.js'
import { Overlay } from './overlay.js'
import { type ImageStyle, paintPicture } from './picture.js'
import { PointerInput } from './pointer-input.js'
import { View } from './view.js'

export type ImageOptions = ClothMeshOptions & { draggable: boolean; onError(error: unknown): void }

/** Metres between images in their common world, so that none meets another. */
const SPACING: number = 20
/** Metres. Sleeping cloth that is this near to its flat shape cannot be told from the image. */
const FLAT: number = 0.008

/** One image while it is cloth. When that lies flat and still, the image itself is shown, and nothing runs. */
export class SimulatedImage implements FrameClient {
  readonly #image: HTMLImageElement
  readonly #runtime: ImageRuntime
  readonly #scene: ClothScene
  readonly #overlay: Overlay
  readonly #glMesh: GLMesh
  readonly #mesh: ClothMesh
  #options: ImageOptions
  #sheet: { imageStyle: ImageStyle; view: View; pointer: PointerInput } | undefined
  /** The `ImageStyle` in which the texture was painted, as JSON. */
  #painted: string = ''
  /** Whether the canvas lags behind the cloth. */
  #stale: boolean = true

  constructor(image: HTMLImageElement, host: HTMLElement, runtime: ImageRuntime, options: ImageOptions) {
    const { draggable: _, ...clothOptions } = options
    // Only rays read the material.
    this.#mesh = new ClothMesh(undefined, new MeshBasicMaterial({ side: DoubleSide }), clothOptions)
    this.#image = image
    this.#runtime = runtime
    this.#options = options
    this.#overlay = new Overlay(image, host)
    const { scene, renderer, slot } = runtime.add(this)
    this.#glMesh = renderer.createMesh()
    this.#scene = scene
    this.#mesh.position.x = SPACING * slot
    runtime.wake()
  }

  get busy(): boolean {
    return this.#overlay.shown || (this.#sheet?.pointer.active ?? false)
  }

  set(options: ImageOptions): void {
    const { draggable, ...clothOptions } = options
    this.#mesh.set(clothOptions)
    this.#options = options
    if (this.#sheet) this.#sheet.pointer.draggable = draggable
    this.#overlay.readPosition()
    this.#stale = true
    this.#runtime.wake()
  }

  /** Paints the texture again in the next frame, after another file has loaded. */
  repaint(): void {
    this.#painted = ''
    this.#runtime.wake()
  }

  prepare(seconds: number): void {
    try {
      const imageStyle = this.#overlay.imageStyle()
      if (JSON.stringify(imageStyle) !== this.#painted) this.#rebuild(imageStyle)
      this.#sheet?.pointer.move(seconds)
    } catch (error) {
      this.#options.onError(error)
    }
  }

  drawCall(): DrawCall | undefined {
    const { cloth, geometry } = this.#mesh
    const overlay = this.#overlay
    if (!this.#sheet || !cloth || !geometry.boundingBox) {
      overlay.show(false)
      return
    }
    const { view, imageStyle } = this.#sheet
    if (overlay.shown) overlay.follow()
    if (cloth.sleeping && !this.#stale) return
    this.#stale = !cloth.sleeping
    overlay.show(!(cloth.sleeping && isFlat(geometry.boundingBox, view)))
    if (!overlay.shown) return
    if (view.frame(geometry.boundingBox)) overlay.cover(view.area, imageStyle)
    return { mesh: this.#mesh, glMesh: this.#glMesh, camera: view.areaCamera, target: overlay.canvas }
  }

  dispose(): void {
    this.#removeSheet()
    this.#runtime.remove(this)
    this.#overlay.dispose()
    this.#glMesh.dispose()
  }

  /** Paints the texture again. The cloth starts again only if the box or the pixel density has changed. */
  #rebuild(imageStyle: ImageStyle): void {
    const layoutOf = (each?: ImageStyle): string => JSON.stringify([each?.box, each?.density])
    if (layoutOf(imageStyle) !== layoutOf(this.#sheet?.imageStyle)) this.#removeSheet()
    if (!(imageStyle.box.width >= 1 && imageStyle.box.height >= 1)) return
    // While another file loads, the browser still shows the old one, and so does the cloth.
    if (!this.#image.complete) return
    this.#painted = JSON.stringify(imageStyle)
    this.#stale = true
    this.#glMesh.setPicture(paintPicture(this.#image, imageStyle))
    if (this.#sheet) return

    const view = new View(imageStyle.box, this.#mesh.position)
    this.#mesh.geometry = view.geometry()
    this.#scene.add(this.#mesh)
    const pointer = new PointerInput(this.#image, this.#mesh, this.#scene, view, this.#runtime.wake)
    pointer.draggable = this.#options.draggable
    this.#sheet = { imageStyle, view, pointer }
  }

  #removeSheet(): void {
    this.#sheet?.pointer.dispose()
    this.#sheet = undefined
    this.#painted = ''
    this.#scene.remove(this.#mesh)
  }
}

function isFlat({ min, max }: Box3, { size }: View): boolean {
  const offsets = [min.x + size.x / 2, max.x - size.x / 2, min.y + size.y / 2, max.y - size.y / 2, min.z, max.z]
  return offsets.every((offset) => Math.abs(offset) < FLAT)
}
