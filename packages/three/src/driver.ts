import type { BaseWorld } from '#core'
import type { Sampling } from './motion/jumps.js'

/** The method by which a `ClothScene` starts an object. No entry exports this key, so drivers stay private. */
export const CREATE_DRIVER: unique symbol = Symbol('createDriver')

/** What a `ClothScene` takes: a `ClothMesh`, a `ClothGarment`, a `ClothCollider`, a `HairMesh` or an overlay. */
export interface SceneObject {
  /** `objects` is the scene's own list, which stays up to date. `preview` has the scene call `Driver.preview`. */
  [CREATE_DRIVER](world: BaseWorld, objects: readonly SceneObject[], preview: () => void): Driver
}

/** Keeps one scene object and the core in step. A frame calls these methods in order. */
export interface Driver {
  /** Takes what `sample` throws. Without it, `ClothScene.update` throws that. */
  readonly onError?: ((error: unknown) => void) | null
  /** Reads the scene graph, and returns whether something has moved. A fault is thrown once, not in every frame. */
  sample?(sampling?: Sampling): boolean
  /** Runs once every object has been sampled, so that all colliders are in place. See `Sampling.setUpChanged`. */
  prepare?(setUpChanged: boolean): void
  /** Sends the poses that lie `progress` of the way through this frame. */
  move?(progress: number): void
  afterStep?(): void
  /** Shows the state `blend` of the way through the last step. */
  draw?(blend: number): void
  /** Runs once every object has been drawn. */
  afterDraw?(): void
  /** Settles and draws ahead of the first frame, for a render that comes before it. It raises no events. */
  preview?(): void
  dispose(): void
}
