import type { RootStore } from '@react-three/fiber'
import { type Travel, travelBetween } from '#three'
import { canvasStoreOf } from '../frame-loop.js'

/** Measures a pointer's travel over the picture of a store's camera, and passes each move on to fiber's events. */
export function trackPointer(store: RootStore, press: PointerEvent): Travel {
  const { pointer, events: ownEvents } = store.getState()
  const canvas = canvasStoreOf(store)
  // A portal such as `<RenderTexture>` maps the pointer in a way of its own, wherever it is over the portal's picture.
  const isMapped = ownEvents.compute !== canvas.getState().events.compute
  const start = pointer.clone()
  let lastMapped = { event: press, pointer: start }
  return (move) => {
    const { connected, handlers } = canvas.getState().events
    const before = pointer.clone()
    // The drag keeps its moves from camera controls, and so from fiber too.
    if (connected?.contains(move.target)) handlers?.onPointerMove(move)
    if (isMapped && !pointer.equals(before)) lastMapped = { event: move, pointer: pointer.clone() }
    return travelBetween(lastMapped.event, move, store.getState().size).add(lastMapped.pointer).sub(start)
  }
}
