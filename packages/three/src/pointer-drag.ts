import { type Camera, Vector2, Vector3 } from 'three'

/** A point that a press has grabbed, in world space. */
export interface DragHandle {
  /** Where it was grabbed. */
  start: Vector3
  moveTo(position: Vector3): void
  release(): void
}

/** How far a pointer has moved since its press, in the camera's normalized device coordinates. */
export type Travel = (move: PointerEvent) => Vector2

/** The key of a method that users do not see. */
export const START_DRAG: unique symbol = /* @__PURE__ */ Symbol()

/** The function that ends each drag on the page, by pointer id. A press on overlapping things takes only the nearest. */
const drags: Map<number, () => void> = /* @__PURE__ */ new Map()
/** For each object that drags have changed: how many still need the change, and the value to put back after them. */
const overrides: WeakMap<object, { count: number; original: unknown }> = /* @__PURE__ */ new WeakMap()

/** Follows pointers from their press to their release. Camera controls get no moves meanwhile. */
export class PointerDrag {
  camera: Camera
  /** Camera controls to switch off during a drag, which also stops their auto-rotation and inertia. */
  controls: { enabled: boolean } | null = null
  /** Called with each move and the end of a drag. Other listeners do not hear the moves. */
  onChange: ((event?: PointerEvent) => void) | null = null
  readonly #element: HTMLElement
  readonly #listening: AbortController = new AbortController()
  readonly #pointerIds: Set<number> = new Set()

  constructor(camera: Camera, element: HTMLElement) {
    this.camera = camera
    this.#element = element
    // Unlike `touch-action: none`, this leaves the page free to scroll under a finger that misses.
    const preventScroll = (event: Event): void => {
      if (this.#pointerIds.size > 0) event.preventDefault()
    }
    element.addEventListener('touchmove', preventScroll, { signal: this.#listening.signal, passive: false })
  }

  /** Drags what `grab` returns, if the press may start a drag. */
  [START_DRAG](press: PointerEvent, grab: () => DragHandle | null, travel: Travel): void {
    const { pointerId } = press
    const handle = press.button === 0 && !drags.has(pointerId) && grab()
    if (!handle) return
    const { camera, controls } = this
    const projected = handle.start.clone().project(camera)

    const dragging = new AbortController()
    const { style, ownerDocument } = this.#element
    const restoreCursor = override(style, 'cursor', 'grabbing')
    const restoreControls = controls && override(controls, 'enabled', false)
    const end = (): void => {
      dragging.abort()
      drags.delete(pointerId)
      this.#pointerIds.delete(pointerId)
      handle.release()
      restoreCursor()
      restoreControls?.()
      this.onChange?.()
    }
    const move = (event: PointerEvent): void => {
      event.stopPropagation()
      if (event.pointerId !== pointerId) return
      // The point keeps its depth, and moves across the screen as far as the pointer has.
      const { x, y } = travel(event)
      handle.moveTo(new Vector3(x, y, 0).add(projected).unproject(camera))
      this.onChange?.(event)
    }
    const release = (event: PointerEvent): void => {
      if (event.pointerId === pointerId) end()
    }
    // Capturing on the document comes before any control's listener, and follows the pointer off the canvas.
    const options = { signal: dragging.signal, capture: true }
    ownerDocument.addEventListener('pointermove', move, options)
    ownerDocument.addEventListener('pointerup', release, options)
    ownerDocument.addEventListener('pointercancel', release, options)
    ownerDocument.defaultView?.addEventListener('blur', end, { signal: dragging.signal })
    drags.set(pointerId, end)
    this.#pointerIds.add(pointerId)
  }

  /** Lets go, and stops listening. */
  dispose(): void {
    for (const pointerId of this.#pointerIds) endDrag(pointerId)
    this.#listening.abort()
  }
}

/** Ends the drag of a pointer, if it has one. */
export function endDrag(pointerId: number): void {
  drags.get(pointerId)?.()
}

/** The travel of a pointer from one event to another, over a picture of this size in CSS pixels. */
export function travelBetween(from: PointerEvent, to: PointerEvent, size: { width: number; height: number }): Vector2 {
  return new Vector2((2 * (to.clientX - from.clientX)) / size.width, (2 * (from.clientY - to.clientY)) / size.height)
}

/** Sets a property until every caller has called the function that it was given, or other code has set it. */
function override<T extends object, Key extends keyof T>(object: T, key: Key, value: T[Key]): () => void {
  const state = overrides.get(object) ?? { count: 0, original: undefined }
  overrides.set(object, state)
  if (state.count++ === 0) state.original = object[key]
  object[key] = value
  return () => {
    if (--state.count === 0 && object[key] === value) object[key] = state.original as T[Key]
  }
}
