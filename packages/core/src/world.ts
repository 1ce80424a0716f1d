import type { BackendName } from './backend.js'
import { Engine } from './engine.js'
import { addHair } from './hair/add-hair.js'
import type { Hair, HairOptions } from './hair/types.js'
import type { Cloth, ClothOptions, Collider, ColliderOptions, StepObserver, WorldOptions, WorldStats } from './types.js'

/** Cloth, hair and the colliders that they meet, under one gravity, wind and clock. */
export class World {
  readonly #engine: Engine

  constructor(options: WorldOptions = {}) {
    this.#engine = options instanceof Engine ? options : new Engine(options)
    this.#engine.face = this
  }

  /** Where it is simulated now. A back end that has fallen back gives `'main'`. */
  get backend(): BackendName {
    return this.#engine.backend
  }

  /** The same object each time, brought up to date. */
  get stats(): WorldStats {
    return this.#engine.stats
  }

  /** Seconds that one step simulates. */
  get timeStep(): number {
    return this.#engine.timeStep
  }

  /** The share of a step, 0 to 1, that `advance` was given and has not yet simulated. It is the blend to draw with. */
  get remainder(): number {
    return this.#engine.remainder
  }

  /** Whether all cloth, hair and balls sleep. */
  get sleeping(): boolean {
    return this.#engine.sleeping
  }

  /** Changes the options that are given. */
  set(options: WorldOptions): void {
    this.#engine.set(options)
  }

  addCloth(options: ClothOptions): Cloth {
    return this.#engine.addCloth(options)
  }

  addCollider(options: ColliderOptions): Collider {
    return this.#engine.addCollider(options)
  }

  addHair(options: HairOptions): Hair {
    const hair = addHair(this.#engine, options)
    return this.#engine.takeHair?.(hair, options) ?? hair
  }

  /** Simulates exactly one time step. */
  step(): void {
    this.#engine.step()
  }

  /** Lets some seconds pass, and returns the number of steps that it took. Time beyond `maxStepsPerAdvance` is dropped. */
  advance(seconds: number, observer?: StepObserver): number {
    return this.#engine.advance(seconds, observer)
  }

  /** Removes everything, and gives the memory back. */
  dispose(): void {
    this.#engine.dispose()
  }
}
