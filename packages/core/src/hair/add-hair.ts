import type { Engine } from '../engine.js'
import type { Hair, HairOptions } from './types.js'
export function addHair(_engine: Engine, _options: HairOptions): Hair {
  throw new Error('hair is not ready yet')
}
