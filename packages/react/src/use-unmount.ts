import { useEffect, useInsertionEffect } from 'react'
import type { Object3D } from 'three'

/**
 * Calls `leave`, perhaps twice, when a component goes, but not when `<Suspense>` or `<Activity>` only hides it.
 * `leave` must keep its identity between renders. `object` is the one that the component renders.
 *
 * Layout effects end on hiding too. A passive one alone would also come too late: a frame may pass in which the
 * objects have lost their parents, and seem to have jumped.
 */
export function useUnmount(leave: () => void, object: Object3D): void {
  useInsertionEffect(() => leave, [leave])
  // Before 19.2, React skips the end of an insertion effect in a hidden tree. An object that is only hidden has a parent.
  useEffect(() => () => void (object.parent || leave()), [leave, object])
}
