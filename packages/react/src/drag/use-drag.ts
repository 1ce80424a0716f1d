import { type ThreeEvent, useStore, useThree } from '@react-three/fiber'
import { useLayoutEffect, useRef, useState } from 'react'
import { Mesh, type Object3D } from 'three'
import { type DragHandle, endDrag, PointerDrag, START_DRAG } from '#three'
import { canvasStoreOf } from '../frame-loop.js'
import { trackPointer } from './track-pointer.js'
import { spherecast, XRDrag } from './xr-drag.js'

type PointerEvent3D = ThreeEvent<PointerEvent>
type Handlers = { [Name in `onPointer${'Down' | 'Move' | 'Up' | 'Cancel' | 'Out'}`]?: (event: PointerEvent3D) => void }

/**
 * The event handlers with which `object` drags what `grab` returns. Each calls the user's own first.
 * fiber or `@react-three/xr` finds the hit, so portals and `stopPropagation` work as usual.
 */
export function useDrag(
  object: Object3D,
  enabled: boolean,
  own: Partial<Record<keyof Handlers, unknown>>,
  grab: (hit: PointerEvent3D) => DragHandle | null,
): Handlers {
  const store = useStore()
  const element = useThree((state): unknown => state.events.connected ?? state.gl.domElement)
  const drags = useRef<{ screen: PointerDrag; xr: XRDrag }>(null)
  // A handler of moves makes fiber cast a ray at each one, so there is none unless XR has been loaded.
  const [hasXR, setHasXR] = useState(XRDrag.isSupported(object))

  useLayoutEffect(() => {
    if (!enabled || typeof HTMLElement === 'undefined') return
    const { camera, invalidate } = store.getState()
    const [screen, xr] = [new PointerDrag(camera, element as HTMLElement), new XRDrag(object)]
    screen.onChange = () => invalidate()
    drags.current = { screen, xr }
    // A method that the user has given is kept.
    const casts = object instanceof Mesh && !('spherecast' in object)
    if (casts) Object.assign(object, { spherecast })
    return () => {
      screen.dispose()
      xr.dispose()
      drags.current = null
      if (casts) Reflect.deleteProperty(object, 'spherecast')
    }
  }, [object, enabled, element, store])

  const press = (event: PointerEvent3D): void => {
    if (!drags.current) return
    const { screen, xr } = drags.current
    const claim = (): DragHandle | null => claimPress(event, grab(event))
    setHasXR(XRDrag.isSupported(object))
    if (isPageEvent(event.nativeEvent)) {
      const controls = store.getState().controls ?? canvasStoreOf(store).getState().controls
      screen.camera = event.camera
      screen.controls = controls as { enabled: boolean } | null
      screen[START_DRAG](event.nativeEvent, claim, trackPointer(store, event.nativeEvent))
    } else xr.start(event, claim)
  }
  const followXR = (event: PointerEvent3D): void => {
    if (drags.current?.xr.update(event)) store.getState().invalidate()
  }
  const release = (event: PointerEvent3D): void => {
    followXR(event)
    // `<PointerEvents>` delivers a frame's events together, so the page may have heard of the release before the press.
    endDrag(event.nativeEvent.pointerId)
  }

  const handlers: Handlers = {}
  const add = (name: keyof Handlers, handler: (event: PointerEvent3D) => void): void => {
    handlers[name] = (event) => {
      const ownHandler = own[name]
      if (typeof ownHandler === 'function') ownHandler(event)
      handler(event)
    }
  }
  if (!enabled) return handlers
  add('onPointerDown', press)
  if (!hasXR) return handlers
  for (const name of ['onPointerMove', 'onPointerOut'] as const) add(name, followXR)
  for (const name of ['onPointerUp', 'onPointerCancel'] as const) add(name, release)
  return handlers
}

/** In XR, the native event is the session's, or another 3D event that a portal has forwarded. */
function isPageEvent(event: object): boolean {
  return 'clientX' in event && !('nativeEvent' in event)
}

/** Keeps a press from the controls around the object. fiber refuses if a nearer object has captured the pointer. */
function claimPress(event: PointerEvent3D, handle: DragHandle | null): DragHandle | null {
  if (!handle) return null
  event.stopPropagation()
  if (event.stopped) return handle
  handle.release()
  return null
}
