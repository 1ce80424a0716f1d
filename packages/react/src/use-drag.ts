import { type ThreeEvent, useStore, useThree } from '@react-three/fiber'
import { useLayoutEffect, useRef } from 'react'
import { ClothDragControls, type ClothMesh } from '#three'

/** The handler that starts a drag on `mesh`. fiber finds the hit, so portals and `stopPropagation` work as usual. */
export function useDrag(mesh: ClothMesh, enabled: boolean): (event: ThreeEvent<PointerEvent>) => void {
  const store = useStore()
  const element = useThree((state): unknown => state.events.connected ?? state.gl.domElement)
  const drag = useRef<ClothDragControls>(null)

  useLayoutEffect(() => {
    if (!enabled || typeof HTMLElement === 'undefined') return
    const controls = new ClothDragControls([], store.getState().camera, element as HTMLElement)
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
    if (!drag.current || event.object !== mesh) return
    const { controls, size } = store.getState()
    drag.current.camera = event.camera
    drag.current.controls = controls as { enabled: boolean } | null
    drag.current.start(event.nativeEvent, event, size)
  }
}
