import { type Camera, type Intersection, Raycaster, Vector2 } from 'three'
import type { ClothMesh } from './cloth/cloth-mesh.js'
import { grabCloth } from './cloth/drag-handle.js'
import { PointerDrag, START_DRAG, travelBetween } from './pointer-drag.js'

/** Lets a mouse, a pen or several fingers pull cloth. Camera controls get none of the pointer's moves meanwhile. */
export class ClothDragControls extends PointerDrag {
  /** The cloths that a press can take. */
  meshes: ClothMesh[]
  readonly #element: HTMLElement
  readonly #picking: AbortController = new AbortController()

  constructor(meshes: ClothMesh[], camera: Camera, element: HTMLElement) {
    super(camera, element)
    this.meshes = meshes
    this.#element = element
    element.addEventListener('pointerdown', (event) => this.#pick(event), {
      signal: this.#picking.signal,
      capture: true,
    })
  }

  /**
   * Starts a drag from a press that hit a cloth, for callers that cast their own rays.
   * `view` is the size in CSS pixels of the camera's picture; by default, the element's.
   */
  start(press: PointerEvent, hit: Intersection, view?: { width: number; height: number }): void {
    const size = view ?? this.#element.getBoundingClientRect()
    const travel = (move: PointerEvent): Vector2 => travelBetween(press, move, size)
    this[START_DRAG](press, () => grabCloth(hit), travel)
  }

  override dispose(): void {
    super.dispose()
    this.#picking.abort()
  }

  #pick(press: PointerEvent): void {
    const { left, top, width, height } = this.#element.getBoundingClientRect()
    const pointer = new Vector2((2 * (press.clientX - left)) / width - 1, 1 - (2 * (press.clientY - top)) / height)
    const raycaster = new Raycaster()
    raycaster.layers.mask = this.camera.layers.mask
    raycaster.setFromCamera(pointer, this.camera)
    const shown = this.meshes.filter((mesh) => mesh.visible)
    const [hit] = raycaster.intersectObjects(shown, false)
    if (hit) this.start(press, hit)
  }
}
