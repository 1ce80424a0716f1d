import { type Camera, type Intersection, Raycaster, Vector2, Vector3 } from 'three'
import { ClothMesh } from './cloth/cloth-mesh.js'
import { sourceVertices } from './cloth/drawn-geometry.js'
import { best } from './points.js'

/** One hand pulls at a time, so that a press on overlapping cloths takes only the nearest. */
let pulling: ClothDragControls | null = null

/** Lets a mouse, a pen or a finger pull cloth. Camera controls get none of the pointer's moves meanwhile. */
export class ClothDragControls {
  /** The cloths that a press can take. */
  meshes: ClothMesh[]
  camera: Camera
  /** Camera controls to switch off during a drag, which also stops their auto-rotation and inertia. */
  controls: { enabled: boolean } | null = null
  /** Called with each move and the end of a drag. Other listeners do not hear the moves. */
  onChange: ((event?: PointerEvent) => void) | null = null
  readonly #element: HTMLElement
  readonly #listening: AbortController = new AbortController()
  #end: (() => void) | null = null

  constructor(meshes: ClothMesh[], camera: Camera, element: HTMLElement) {
    this.meshes = meshes
    this.camera = camera
    this.#element = element
    const { signal } = this.#listening
    element.addEventListener('pointerdown', (event) => this.#pick(event), { signal, capture: true })
    // Unlike `touch-action: none`, this leaves the page free to scroll under a finger that misses the cloth.
    element.addEventListener('touchmove', (event) => this.#end && event.preventDefault(), { signal, passive: false })
  }

  /**
   * Starts a drag from a press that hit a cloth, for callers that cast their own rays.
   * `view` is the size in CSS pixels of the camera's picture; by default, the element's.
   */
  start(press: PointerEvent, hit: Intersection, view?: { width: number; height: number }): void {
    const { object: mesh, face, point } = hit
    if (pulling || press.button !== 0 || !face || !(mesh instanceof ClothMesh) || !mesh.cloth) return
    const { cloth } = mesh
    const { camera, controls } = this
    const { width, height } = view ?? this.#element.getBoundingClientRect()
    const placeOf = (vertex: number): Vector3 => new Vector3().fromArray(cloth.positions, 3 * vertex)
    const corners = [face.a, face.b, face.c].flatMap((corner) => sourceVertices(mesh.geometry, corner))
    const vertex = best(corners, (corner) => -placeOf(corner).distanceTo(point))
    const onScreen = placeOf(vertex).project(camera)
    const grab = cloth.grab(vertex)

    const dragging = new AbortController()
    const { style, ownerDocument } = this.#element
    const { cursor } = style
    const paused = controls?.enabled ? controls : null
    if (paused) paused.enabled = false
    style.cursor = 'grabbing'
    const end = (): void => {
      dragging.abort()
      pulling = this.#end = null
      if (mesh.cloth === cloth) grab.remove()
      if (paused) paused.enabled = true
      style.cursor = cursor
      this.onChange?.()
    }
    const move = (event: PointerEvent): void => {
      event.stopPropagation()
      if (event.pointerId !== press.pointerId) return
      if (mesh.cloth === cloth) {
        // The vertex keeps its depth, and moves across the screen as far as the pointer has.
        const target = new Vector3((event.clientX - press.clientX) / width, (press.clientY - event.clientY) / height)
        grab.moveTo(target.multiplyScalar(2).add(onScreen).unproject(camera).toArray())
      }
      this.onChange?.(event)
    }
    const release = (event: PointerEvent): void => {
      if (event.pointerId === press.pointerId) end()
    }
    // Capturing on the document comes before any control's listener, and follows the pointer off the canvas.
    const options = { signal: dragging.signal, capture: true }
    ownerDocument.addEventListener('pointermove', move, options)
    ownerDocument.addEventListener('pointerup', release, options)
    ownerDocument.addEventListener('pointercancel', release, options)
    ownerDocument.defaultView?.addEventListener('blur', end, { signal: dragging.signal })
    this.#end = end
    pulling = this
  }

  /** Lets go, and stops listening. */
  dispose(): void {
    this.#end?.()
    this.#listening.abort()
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
