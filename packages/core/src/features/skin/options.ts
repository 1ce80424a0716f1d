import { checkKeys, checkNumber, invalid, isList } from '../../input/checks.js'
import type { Option } from '../../input/options.js'
import type { Skin } from '../../types.js'

export interface SkinSettings {
  /** One for each input vertex. */
  readonly maxDistance: Float32Array
  readonly backstop: number
  readonly blend: number
}

export const SKIN: Option<Skin | null, SkinSettings | null> = {
  default: null,
  live: true,
  gpu: (skin: SkinSettings | null) => skin !== null && 'skin, which garments use',
  read: (skin, vertexCount) => (skin === null ? null : readSkin(skin, vertexCount)),
}

/** What is left out has its default, not its last value: `skin` is one setting. */
function readSkin(skin: Skin, vertexCount: number): SkinSettings {
  checkKeys('skin', skin, ['maxDistance', 'backstop', 'blend'])
  const { maxDistance, backstop = Infinity, blend = 1 } = skin
  const listed = isList(maxDistance)
  if (listed && maxDistance.length !== vertexCount) {
    throw invalid('skin.maxDistance', maxDistance, `a number, or one for each of the ${vertexCount} vertices`)
  }
  const distances = new Float32Array(vertexCount)
  if (!listed) distances.fill(checkNumber('skin.maxDistance', maxDistance, 0, Infinity))
  else
    for (const i of distances.keys()) distances[i] = checkNumber(`skin.maxDistance[${i}]`, maxDistance[i], 0, Infinity)
  return {
    maxDistance: distances,
    backstop: checkNumber('skin.backstop', backstop, 0, Infinity),
    blend: checkNumber('skin.blend', blend, 0, 1),
  }
}
