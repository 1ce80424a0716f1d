import type { Backend } from './backend.js'
import { BaseWorld, ENGINE, liveEngine } from './base-world.js'
import { type BackendStarter, startEngine } from './engine.js'
import { addHair } from './features/hair/add-hair.js'
import type { Hair, HairOptions } from './features/hair/types.js'
import type { WorldOptions } from './types.js'

/** Cloth, hair and the colliders that they meet, under one gravity, wind and clock. */
export class World extends BaseWorld {
  /** `backend` is what `worker()` or `gpu({ renderer })` returns. Without one, the main thread simulates. */
  constructor(options: WorldOptions = {}, backend?: Backend) {
    super(startEngine(backend))
    this.set(options)
  }

  addHair(options: HairOptions): Hair {
    const hair = addHair(liveEngine(this).scene, options)
    this[ENGINE].notice?.('addHair', options, hair)
    return hair
  }
}

const fullWorlds: WeakMap<BaseWorld, World> = /* @__PURE__ */ new WeakMap()

/** The same world with `addHair`, and the same object each time. All of a world's state is in its engine. */
export function fullWorld(base: BaseWorld): World {
  if (base instanceof World) return base
  const shared: BackendStarter = { name: base.backend, start: () => base[ENGINE] }
  const world = fullWorlds.get(base) ?? new World({}, shared)
  fullWorlds.set(base, world)
  return world
}
