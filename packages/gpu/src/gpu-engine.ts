import type { WebGPURenderer } from 'three/webgpu'
import {
  type BackendName,
  type BackendOptions,
  CLOTH_OPTIONS,
  type Cloth,
  type ClothState,
  COLLIDER_OPTIONS,
  type Engine,
  findGpuLack,
  groupsMeet,
  MainEngine,
  reportFallback,
  runStages,
  type Scene,
  type Stages,
  type StepObserver,
  startStats,
  stopColliders,
  WORLD_OPTIONS,
} from '#core'
import { rendererFault } from './device.js'
import { type GpuHost, gpuCloth } from './gpu-cloth.js'
import { GpuState } from './gpu-state.js'

/** Steps cloths on the GPU. The core still checks input and builds springs, and can take over. */
export class GpuEngine implements Engine, GpuHost {
  backend: BackendName = 'main'
  readonly pending: boolean = false
  readonly #main: MainEngine = new MainEngine()
  readonly scene: Scene = this.#main.scene
  readonly states: Map<ClothState, GpuState> = new Map()
  /** Their times are those of the CPU's part. */
  readonly #stages: Stages<Scene> = { moveColliders, dispatch: () => this.#dispatch(), stopColliders }
  readonly #renderer: WebGPURenderer
  readonly #options: BackendOptions
  /** Why it has to leave the GPU, and whether it has begun to. */
  #reason: string | undefined
  #leaving: boolean = false

  constructor(renderer: WebGPURenderer | undefined, options: BackendOptions) {
    this.#renderer = renderer as WebGPURenderer
    this.#options = options
    // The reason is reported with the first frame: React may make an engine twice, and in the middle of a render.
    this.#reason = rendererFault(renderer)
    if (this.#reason) return
    this.backend = 'gpu'
    this.#renderer.init().catch((error) => {
      this.#reason ??= `The renderer did not start: ${error?.message}`
    })
  }

  get remainder(): number {
    return this.#main.remainder
  }

  /** Time is dropped while the renderer starts, and while the cloth is on its way back to the CPU. */
  step(): void {
    const start = performance.now()
    const running = this.#checkUsable()
    if (this.backend === 'main') this.#main.step()
    if (!running) return
    runStages(this.#stages, startStats(this.scene), this.scene, undefined)
    this.scene.stats.stepMs = performance.now() - start
  }

  advance(seconds: number, observer?: StepObserver): number {
    return this.#main.advance(seconds, observer, this)
  }

  wrapCloth(cloth: Cloth, state: ClothState): Cloth {
    return gpuCloth(cloth, state, this)
  }

  dispose(): void {
    this.#release()
    this.#main.dispose()
  }

  upload(cloth: ClothState): GpuState | undefined {
    return this.#checkUsable() ? this.#stateOf(cloth) : this.states.get(cloth)
  }

  settle(cloth: ClothState, seconds: number): boolean {
    const steps = this.#checkUsable() ? Math.round(seconds / this.scene.settings.timeStep) : 0
    for (let i = 0; i < steps; i++) this.#stepCloth(cloth)
    // The first step may have shown that the GPU cannot take it.
    return this.#checkUsable() || this.states.has(cloth)
  }

  refuse(reason: string): void {
    this.#reason ??= reason
  }

  /** Leaves the GPU if there is a reason to. Returns whether it can be used now. */
  #checkUsable(): boolean {
    if (this.#leaving) return false
    const { cloths } = this.scene
    const lack = findLack(this.scene)
    this.#reason ??= rendererFault(this.#renderer) ?? (lack && `It has no ${lack}.`)
    for (let i = 0; i < cloths.length; i++) this.#reason ??= this.states.get(cloths[i] as ClothState)?.solver.refusal
    if (!this.#reason) return this.#renderer.hasInitialized()
    this.#leave(this.#reason)
    return false
  }

  /** Fetches each cloth first, so that it goes on from where it is. A lost device has only the last copy to give. */
  #leave(reason: string): void {
    const arrive = (): void => {
      this.#release()
      this.backend = 'main'
      reportFallback('gpu', this.#options, reason)
    }
    this.#leaving = true
    const behind = [...this.states.values()].filter(({ copy }) => copy.age > 0)
    if (behind.length === 0 || rendererFault(this.#renderer)) arrive()
    else Promise.all(behind.map(({ copy }) => copy.refresh())).then(arrive)
  }

  #release(): void {
    for (const state of this.states.values()) state.leave()
    this.states.clear()
  }

  #stateOf(cloth: ClothState): GpuState {
    const state = this.states.get(cloth) ?? new GpuState(cloth, this.#renderer)
    this.states.set(cloth, state)
    return state
  }

  #dispatch(): void {
    const { cloths } = this.scene
    for (let i = 0; i < cloths.length; i++) this.#stepCloth(cloths[i] as ClothState)
  }

  #stepCloth(cloth: ClothState): void {
    if (cloth.driven) cloth.sleep.wake()
    if (!cloth.sleep.asleep) this.#stateOf(cloth).step()
  }
}

/** A collider that moves near a cloth also keeps it from falling asleep because an older read-back shows it at rest. */
function moveColliders({ broadPhase, cloths, colliders }: Scene): void {
  for (let i = 0; i < colliders.length; i++) {
    if (!colliders[i].depart()) continue
    broadPhase.placeCollider(colliders[i])
    for (let k = 0; k < cloths.length; k++)
      if (groupsMeet(cloths[k], colliders[i].settings) && colliders[i].approaches(cloths[k])) cloths[k].sleep.wake()
  }
}

/** Something that a scene asks for, and that by the tables of options only the CPU has. */
function findLack({ cloths, colliders, settings, systems }: Scene): string | undefined {
  let lack = findGpuLack(WORLD_OPTIONS, settings)
  for (let i = 0; i < colliders.length; i++) lack ??= findGpuLack(COLLIDER_OPTIONS, colliders[i].settings)
  if (systems.length > 0) lack ??= 'hair'
  for (let i = 0; i < cloths.length; i++) lack ??= findGpuLack(CLOTH_OPTIONS, (cloths[i] as ClothState).settings)
  return lack
}
