import type { Backend, BackendName } from './backend.js'
import type { ClothState } from './cloth/cloth-state.js'
import { invalid } from './input/checks.js'
import { Clock } from './math/clock.js'
import type { Islands } from './scene/find-islands.js'
import { Scene } from './scene/scene.js'
import { step } from './step/step.js'
import type { Cloth, StepObserver } from './types.js'

/**
 * What steps a scene: the main thread, a worker or the GPU. The `World` checks each call and makes it on the scene,
 * and the engine hears of it afterwards.
 */
export interface Engine {
  readonly scene: Scene
  readonly backend: BackendName
  readonly remainder: number
  /** Whether it has yet to answer a change, so that more frames are needed to show it. */
  readonly pending: boolean
  step(): void
  advance(seconds: number, observer?: StepObserver): number
  /** Hears of a call that the world has made, and of the handle that it returned. */
  notice?(method: 'set' | 'addCloth' | 'addCollider' | 'addHair', options: object, handle?: object): void
  /** Returns the handle that the user gets in place of the core's. */
  wrapCloth?(cloth: Cloth, state: ClothState): Cloth
  /** Says that a Canvas shows it. Returns what to call when that ends, so that it can let go of what it holds. */
  mount?(): () => void
  dispose(): void
}

/** A back end, as the layers see it. `renderer` is that of the Canvas, where there is one. */
export interface BackendStarter extends Backend {
  start(renderer?: unknown): Engine
}

export function startEngine(backend: Backend | undefined, renderer?: unknown): Engine {
  if (!backend) return new MainEngine()
  if (!(backend as BackendStarter).start) throw invalid('backend', backend, 'what worker() or gpu() returns')
  return (backend as BackendStarter).start(renderer)
}

/** Steps on the page's own thread. Each other engine has one to fall back on. */
export class MainEngine implements Engine {
  readonly scene: Scene = new Scene()
  readonly backend: BackendName = 'main'
  readonly pending: boolean = false
  private readonly clock: Clock = new Clock()
  private readonly islands: Islands = { list: [], count: 0 }

  get remainder(): number {
    return this.clock.remainder
  }

  step(): void {
    const start = performance.now()
    step(this.scene, this.islands)
    this.scene.stats.stepMs = performance.now() - start
  }

  /** Another engine may take the steps, by this one's clock. */
  advance(seconds: number, observer?: StepObserver, stepper: Engine = this): number {
    const { clock, scene } = this
    const { budget, maxStepsPerAdvance, timeStep } = scene.settings
    const count = clock.advance(seconds / timeStep, maxStepsPerAdvance)
    const timed = budget < Infinity && count > 1
    const deadline = timed ? performance.now() + budget : 0
    let last = false
    for (let i = 1; i <= count; i++) {
      // The step that is likely to be the last ends the frame, so that pins and colliders are not left behind.
      last ||= timed && i < count && performance.now() + scene.stats.stepMs >= deadline
      observer?.beforeStep?.(last ? 1 : clock.progress(i))
      // An observer may dispose of the world.
      if (scene.disposed) return i - 1
      stepper.step()
      observer?.afterStep?.()
      if (scene.disposed) return i
      if (timed && i < count && performance.now() >= deadline) {
        clock.drop()
        return i
      }
    }
    return count
  }

  dispose(): void {
    this.islands.list.length = 0
    this.scene.dispose()
  }
}
