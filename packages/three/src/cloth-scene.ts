import { type World, worldOf } from '#core'
import type { ClothSceneOptions } from './scene-options.js'
import { ENGINE, LISTEN, Stage } from './stage.js'

type StepListener = (world: World) => void

/** Runs cloth among three's objects: `add` cloths and colliders, and call `update` before each render. */
export class ClothScene extends Stage {
  // Hides the renderer, which only React passes
  constructor(options?: ClothSceneOptions) {
    super(options)
  }

  /** The core's world. */
  get world(): World {
    return worldOf(this[ENGINE])
  }

  /** Calls `listener` before each step; objects that it moves are there when the step ends. Returns its removal. */
  onBeforeStep(listener: StepListener): () => void {
    return this[LISTEN]('before', () => listener(this.world))
  }

  /** Calls `listener` after each step. Returns its removal. */
  onAfterStep(listener: StepListener): () => void {
    return this[LISTEN]('after', () => listener(this.world))
  }
}
