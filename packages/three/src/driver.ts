import type { Object3D } from 'three'
import type { Engine } from '#core'
import type { Character } from './garment/character.js'

/** The key of the method through which a member joins a scene. It is not exported, so drivers stay private. */
export const JOIN: unique symbol = Symbol('join')

/** What a `ClothScene` takes: a `ClothMesh`, a `ClothGarment`, a `ClothCollider`, a `HairMesh` or an overlay. */
export interface Member {
  [JOIN](world: Engine, members: readonly Member[]): Driver
}

/** The circumstances in which poses are read. */
export interface Sampling {
  /** Metres beyond which a move is a jump, and is not swept. It is 0 while time stands still. */
  jumpDistance: number
  /** Whether what has moved is there by the end of the next step, rather than by the end of the frame. */
  midFrame: boolean
  /** Counts the samplings, from 1. */
  serial: number
  /** The time in which what has moved did so. */
  seconds: number
  /** The characters that wear a garment, by their topmost bones. */
  readonly characters: WeakMap<Object3D, Character>
}

/** Keeps one member and the core in step. A frame calls these in order. */
export interface Driver {
  /** Reads the scene graph, and returns whether something has moved. A fault is thrown once, not in every frame. */
  sample?(sampling: Sampling): boolean
  /** Runs once every member has been sampled. */
  prepare?(): void
  /** Sends the poses that lie `progress` of the way through this frame. */
  move?(progress: number): void
  /** Runs after each step. */
  afterStep?(): void
  /** Shows the state `blend` of the way through the last step. */
  draw?(blend: number): void
  /** Hands a fault to the member's own handler, and returns whether it has one. */
  report?(error: unknown): boolean
  leave(): void
}
