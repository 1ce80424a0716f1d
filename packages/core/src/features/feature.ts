import type { ClothPlan, ClothState } from '../cloth/cloth-state.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import type { Arena } from '../wasm/arena.js'

/** How a feature plugs into cloth. `Settings` are the options that it goes by. */
export interface Feature<Settings> {
  /** Refuses settings that the user's mesh cannot take, before anything is built or changed. */
  check?(given: WeldedMesh, settings: Settings): void
  /** Changes what a cloth is built from. `room` is the particles that the world can take. */
  plan?(plan: ClothPlan, settings: Settings, arena: Arena, room: number): void
  /** Attaches, changes or detaches its part. A new cloth has no settings `before`. */
  configure?(cloth: ClothState, settings: Settings, before?: Settings): void
}
