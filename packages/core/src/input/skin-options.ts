import type { Skin } from '../types.js'
import { checkKeys, checkNumber, invalid, isList } from './checks.js'

export interface SkinSettings {
  /** One for each input vertex. */
  readonly maxDistance: Float32Array
  readonly backstop: number
  readonly blend: number
}

/** What is left out has its default, not its last value: `skin` is one setting. */
export function readSkin(skin: Skin, vertexCount: number): SkinSettings {
  checkKeys('skin', skin, ['maxDistance', 'backstop', 'blend'])
  const { maxDistance, backstop = Infinity, blend = 1 } = skin
  const listed = isList(maxDistance)
  if (listed && maxDistance.length !== vertexCount) {
    throw invalid('skin.maxDistance', maxDistance, `a number, or one for each of the ${vertexCount} vertices`)
  }
  return {
    maxDistance: new Float32Array(vertexCount).map((_, i) =>
      checkNumber(
        listed ? `skin.maxDistance[${i}]` : 'skin.maxDistance',
        listed ? maxDistance[i] : maxDistance,
        0,
        Infinity,
      ),
    ),
    backstop: checkNumber('skin.backstop', backstop, 0, Infinity),
    blend: checkNumber('skin.blend', blend, 0, 1),
  }
}
