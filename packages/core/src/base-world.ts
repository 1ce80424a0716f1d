import type { BackendName } from './backend.js'
import { ColliderState } from './colliders/collider-state.js'
import { COLLIDER_OPTIONS, readColliderMesh, readColliderSettings } from './colliders/options.js'
import type { Engine } from './engine.js'
import { buildCloth } from './handles/add-cloth.js'
import { ColliderHandle } from './handles/collider-handle.js'
import { checkKeys, checkNumber, checkPoseParts, disposedError } from './input/checks.js'
import { liveOptions, readOptions } from './input/options.js'
import { checkObserver, WORLD_OPTIONS } from './input/world-options.js'
import type { Cloth, ClothOptions, Collider, ColliderOptions, StepObserver, WorldOptions, WorldStats } from './types.js'

/** The key of a world's engine. No entry exports it, so engines stay private. */
export const ENGINE: unique symbol = Symbol('engine')

/** All of a `World` but `addHair`. The layers run on this, so that only those who use hair download its solver. */
export class BaseWorld {
  readonly [ENGINE]: Engine

  constructor(engine: Engine) {
    this[ENGINE] = engine
  }

  /** Where it is simulated now. A back end that has fallen back gives `'main'`. */
  get backend(): BackendName {
    return this[ENGINE].backend
  }

  /** The same object each time, brought up to date. */
  get stats(): WorldStats {
    const { cloths, stats, systems } = this[ENGINE].scene
    stats.particles = 0
    for (let i = 0; i < cloths.length; i++) if (!cloths[i].sleep.asleep) stats.particles += cloths[i].body.count
    for (let i = 0; i < systems.length; i++) stats.particles += systems[i].particles
    return stats
  }

  /** Seconds that one step simulates. */
  get timeStep(): number {
    return this[ENGINE].scene.settings.timeStep
  }

  /** The share of a step, 0 to 1, that `advance` was given and has not yet simulated. It is the blend to draw with. */
  get remainder(): number {
    return this[ENGINE].remainder
  }

  /** Whether all cloth, hair and balls sleep. */
  get sleeping(): boolean {
    const { movers, systems } = this[ENGINE].scene
    for (let i = 0; i < systems.length; i++) if (systems[i].particles > 0) return false
    for (let i = 0; i < movers.length; i++) if (!movers[i].sleep.asleep) return false
    return true
  }

  /** Changes the options that are given. */
  set(options: WorldOptions): void {
    const { scene } = liveEngine(this)
    checkKeys('the world options', options, liveOptions(WORLD_OPTIONS))
    scene.configure(readOptions(WORLD_OPTIONS, options, scene.settings))
    this[ENGINE].notice?.('set', options)
  }

  addCloth(options: ClothOptions): Cloth {
    const { scene } = liveEngine(this)
    const [state, handle] = buildCloth(scene, options)
    scene.addCloth(state)
    const cloth = this[ENGINE].wrapCloth?.(handle, state) ?? handle
    this[ENGINE].notice?.('addCloth', options, cloth)
    scene.handles.set(state.body.slot, cloth)
    return cloth
  }

  addCollider(options: ColliderOptions): Collider {
    const { scene } = liveEngine(this)
    checkKeys('the collider options', options, ['position', 'quaternion', ...Object.keys(COLLIDER_OPTIONS)])
    checkPoseParts(options)
    const settings = readColliderSettings(options)
    const mesh = readColliderMesh(options, scene.roomForTriangles())
    const state = scene.live.arena.attempt((own) => new ColliderState(own, scene.slots.next, settings, options, mesh))
    const collider = new ColliderHandle(state, scene)
    scene.addCollider(state, collider)
    this[ENGINE].notice?.('addCollider', options, collider)
    return collider
  }

  /** Simulates exactly one time step. */
  step(): void {
    liveEngine(this).step()
  }

  /** Lets some seconds pass, and returns the number of steps that it took. Time beyond `maxStepsPerAdvance` or `budget` is dropped. */
  advance(seconds: number, observer?: StepObserver): number {
    const engine = liveEngine(this)
    checkNumber('seconds', seconds, 0, Number.MAX_VALUE)
    if (observer !== undefined) checkObserver(observer)
    return engine.advance(seconds, observer)
  }

  /** Removes everything, and gives the memory back. */
  dispose(): void {
    this[ENGINE].dispose()
  }
}

/** The engine of a world that has not been disposed. */
export function liveEngine(world: BaseWorld): Engine {
  if (world[ENGINE].scene.disposed) throw disposedError()
  return world[ENGINE]
}
