import { invalid } from '#core'
import type { Cloth } from '#core-public'
import { refresh } from './gpu-cloth.js'

/**
 * Resolves once `cloth.positions`, and all else that is read of a cloth, has every step taken so far.
 * For a cloth that is not on the GPU there is nothing to wait for.
 */
export async function readBack(cloth: Cloth): Promise<void> {
  if (typeof cloth?.surface !== 'function') throw invalid('cloth', cloth, "the core's cloth, such as mesh.cloth")
  await refresh(cloth)
}
