import type { Engine } from './engine.js'
import type { WorldOptions } from './types.js'
import { World } from './world.js'

/** The public face of an engine; always the same one. */
export function worldOf(engine: Engine): World {
  return engine.face ?? new World(engine as WorldOptions)
}
