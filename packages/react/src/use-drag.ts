import { type ThreeEvent, useStore, useThree } from '@react-three/fiber'
import { useLayoutEffect, useRef } from 'react'
import { type Grip, PointerDrag, PULL } from '#three'

/** The handler that drags what `take` gives. fiber finds the hit, so portals and `stopPropagation` work as usual. */
export function useDrag(
  enabled: boolean,
  take: (hit: ThreeEvent<PointerEvent>) => Grip | null,
): (event: ThreeEvent<PointerEvent>) => void {
  const store = useStore()
  const element = useThree((state): unknown => state.events.connected ?? state.gl.domElement)
  const drag = useRef<PointerDrag>(null)

  useLayoutEffect(() => {
    if (!enabled || typeof HTMLElement === 'undefined') return
    const controls = new PointerDrag(store.getState().camera, element as HTMLElement)
    controls.onChange = (move) => {
      const { events, invalidate } = store.getState()
      // The move is kept from camera controls, but fiber's own pointer events go on.
      if (move && (element as HTMLElement).contains(move.target as Node)) events.handlers?.onPointerMove(move)
      invalidate()
    }
    drag.current = controls
    return () => {
      controls.dispose()
      drag.current = null
    }
  }, [enabled, element, store])

  return (event) => {
    if (!drag.current) return
    const { controls, size } = store.getState()
    drag.current.camera = event.camera
    drag.current.controls = controls as { enabled: boolean } | null
    drag.current[PULL](event.nativeEvent, () => take(event), size)
  }
}
