import { type ThreeEvent, useThree } from '@react-three/fiber'
import { useEffect, useRef } from 'react'

type Handler = (event: ThreeEvent<PointerEvent>) => void

interface Hold {
  onPress: Handler
  onMove: Handler
  onRelease?(): void
}

/** The props with which one pointer holds an object, from its press to its release. Camera controls pause meanwhile. */
export function usePointerHold({
  onPress,
  onMove,
  onRelease,
}: Hold): Record<'onPointerDown' | 'onPointerMove', Handler> {
  const get = useThree((state) => state.get)
  const held = useRef<{ pointerId: number; release(): void }>(null)
  useEffect(() => () => held.current?.release(), [])

  const onPointerDown: Handler = (event) => {
    if (held.current || event.button !== 0) return
    const { pointerId } = event
    const controls = get().controls ?? {}
    const listening = new AbortController()
    const release = (): void => {
      listening.abort()
      held.current = null
      Object.assign(controls, { enabled: true })
      onRelease?.()
    }
    // fiber calls no object's onLostPointerCapture or onPointerCancel, so the page is asked.
    const options = { signal: listening.signal }
    for (const type of ['pointerup', 'pointercancel'] as const) {
      window.addEventListener(type, (end) => end.pointerId === pointerId && release(), options)
    }
    window.addEventListener('blur', release, options)

    event.stopPropagation()
    ;(event.target as Element).setPointerCapture(pointerId)
    Object.assign(controls, { enabled: false })
    held.current = { pointerId, release }
    onPress(event)
  }
  return { onPointerDown, onPointerMove: (event) => event.pointerId === held.current?.pointerId && onMove(event) }
}
