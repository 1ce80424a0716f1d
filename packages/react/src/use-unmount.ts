import { useEffect, useInsertionEffect } from 'react'

/**
 * Calls `leave`, perhaps twice, when a component goes. It must keep its identity between renders.
 *
 * A layout effect would also end when Suspense hides the tree, and so restart the cloth. A passive one alone comes
 * too late: a frame may pass in which the objects have lost their parents, and seem to have jumped.
 */
export function useUnmount(leave: () => void): void {
  useInsertionEffect(() => leave, [leave])
  // React may skip the insertion effect's end in a hidden tree.
  useEffect(() => leave, [leave])
}
