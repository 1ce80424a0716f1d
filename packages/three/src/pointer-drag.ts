import { type Camera, Vector3 } from 'three'

/** A hold on something that a press has hit. Places are in world space. */
export interface Grip {
  /** Where it was taken. */
  place: Vector3
  moveTo(place: Vector3): void
  release(): void
}

/** The key of a method that users do not see. */
export const PULL: unique symbol = /* @__PURE__ */ Symbol()

/** One hand pulls at a time, so that a press on overlapping things takes only the nearest. */
let pulling: PointerDrag | null = null

/** Follows a pointer from its press to its release. Camera controls get none of its moves meanwhile. */
export class PointerDrag {
  camera: Camera
  /** Camera controls to switch off during a drag, which also stops their auto-rotation and inertia. */
  controls: { enabled: boolean } | null = null
  /** Called with each move and the end of a drag. Other listeners do not hear the moves. */
  onChange: ((event?: PointerEvent) => void) | null = null
  readonly #element: HTMLElement
  readonly #listening: AbortController = new AbortController()
  #end: (() => void) | null = null

  constructor(camera: Camera, element: HTMLElement) {
    this.camera = camera
    this.#element = element
    const { signal } = this.#listening
    // Unlike `touch-action: none`, this leaves the page free to scroll under a finger that misses.
    element.addEventListener('touchmove', (event) => this.#end && event.preventDefault(), { signal, passive: false })
  }

  /** Drags what `take` gives, if the press may start a drag. `view` is the picture's size in CSS pixels. */
  [PULL](press: PointerEvent, take: () => Grip | null, view: { width: number; height: number }): void {
    const grip = !pulling && press.button === 0 && take()
    if (!grip) return
    const { camera, controls } = this
    const { width, height } = view
    const onScreen = grip.place.project(camera)

    const dragging = new AbortController()
    const { style, ownerDocument } = this.#element
    const { cursor } = style
    const paused = controls?.enabled ? controls : null
    if (paused) paused.enabled = false
    style.cursor = 'grabbing'
    const end = (): void => {
      dragging.abort()
      pulling = this.#end = null
      grip.release()
      if (paused) paused.enabled = true
      style.cursor = cursor
      this.onChange?.()
    }
    const move = (event: PointerEvent): void => {
      event.stopPropagation()
      if (event.pointerId !== press.pointerId) return
      // What is held keeps its depth, and moves across the screen as far as the pointer has.
      const target = new Vector3((event.clientX - press.clientX) / width, (press.clientY - event.clientY) / height)
      grip.moveTo(target.multiplyScalar(2).add(onScreen).unproject(camera))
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
}
