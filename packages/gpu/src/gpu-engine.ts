import type { WebGPURenderer } from 'three/webgpu'
import {
  type BackendOptions,
  type Cloth,
  type ClothHost,
  type ClothState,
  type Contact,
  Engine,
  groupsMeet,
  reportFallback,
} from '#core'
import { rendererFault } from './device.js'
import { GpuCloth } from './gpu-cloth.js'
import { findLack } from './lacks.js'
import { Resident } from './resident.js'

/** The core's engine, with its cloths stepped on the GPU. It still checks input and builds springs, and can take over. */
export class GpuEngine extends Engine {
  readonly #renderer: WebGPURenderer
  readonly #options: BackendOptions
  /** A cloth moves in when it is first stepped or drawn. */
  readonly #residents: Map<ClothState, Resident> = new Map()
  /** Why it has to leave the GPU, and whether it has begun to. */
  #reason: string | undefined
  #leaving: boolean = false

  constructor(renderer: WebGPURenderer | undefined, options: BackendOptions) {
    super()
    this.#renderer = renderer as WebGPURenderer
    this.#options = options
    // It is said with the first frame: React may make an engine twice, and in the middle of a render.
    this.#reason = rendererFault(renderer)
    if (this.#reason) return
    this.backend = 'gpu'
    this.#renderer.init().catch((error) => {
      this.#reason ??= `The renderer did not start: ${error?.message}`
    })
  }

  /** Time is dropped while the renderer starts, and while the cloth is on its way back to the CPU. */
  override step(): void {
    const start = performance.now()
    const running = this.#review()
    if (this.backend === 'main') super.step()
    if (!running) return
    const { cloths, colliders, stats } = this.live.stepper.scene
    this.#sweepColliders()
    for (let i = 0; i < cloths.length; i++) this.#stepCloth(cloths[i])
    for (let i = 0; i < colliders.length; i++) if (colliders[i].record.moving) colliders[i].arrive()
    stats.stepMs = performance.now() - start
  }

  override dispose(): void {
    this.#evict()
    super.dispose()
  }

  protected override handleOf(cloth: ClothState, host: ClothHost): Cloth {
    return new GpuCloth(
      cloth,
      {
        ...host,
        contactsOf: (): Contact[] => {
          this.#reason ??= 'It has no onContact or cloth.contacts().'
          return host.contactsOf(cloth)
        },
        settle: (_, seconds): void => {
          if (this.#review()) this.#settle(cloth, seconds)
          // The first step may have shown that the GPU cannot take it.
          if (!this.#review() && !this.#residents.has(cloth)) host.settle(cloth, seconds)
        },
        remove: (): void => {
          this.#residents.get(cloth)?.leave()
          this.#residents.delete(cloth)
          host.remove(cloth)
        },
      },
      {
        find: () => this.#residents.get(cloth),
        admit: () => (this.#review() ? this.#admit(cloth) : this.#residents.get(cloth)),
      },
    )
  }

  /** Leaves the GPU if there is a reason to. Returns whether it can be used now. */
  #review(): boolean {
    const { scene } = this.live.stepper
    if (this.#leaving) return false
    const lack = findLack(scene)
    this.#reason ??= rendererFault(this.#renderer) ?? (lack && `It has no ${lack}.`)
    for (let i = 0; i < scene.cloths.length; i++) this.#reason ??= this.#residents.get(scene.cloths[i])?.refusal
    if (!this.#reason) return this.#renderer.hasInitialized()
    this.#leave(this.#reason)
    return false
  }

  /** Fetches each cloth first, so that it goes on from where it is. A lost device has only the last copy to give. */
  #leave(reason: string): void {
    const arrive = (): void => {
      this.#evict()
      this.backend = 'main'
      reportFallback('gpu', this.#options, reason)
    }
    this.#leaving = true
    const behind = [...this.#residents.values()].filter(({ mirror }) => mirror.age > 0)
    if (behind.length === 0 || rendererFault(this.#renderer)) arrive()
    else Promise.all(behind.map(({ mirror }) => mirror.refresh())).then(arrive)
  }

  #evict(): void {
    for (const resident of this.#residents.values()) resident.leave()
    this.#residents.clear()
  }

  #admit(cloth: ClothState): Resident {
    const known = this.#residents.get(cloth)
    if (known) return known
    const resident = new Resident(cloth, this.live.stepper.scene, this.#renderer)
    this.#residents.set(cloth, resident)
    return resident
  }

  /** A collider that moves near a cloth also keeps it from falling asleep on the word of an older read-back. */
  #sweepColliders(): void {
    const { scene } = this.live.stepper
    const { cloths, colliders } = scene
    for (let i = 0; i < colliders.length; i++) {
      if (!colliders[i].depart(scene)) continue
      for (let k = 0; k < cloths.length; k++)
        if (groupsMeet(cloths[k], colliders[i].settings) && colliders[i].approaches(cloths[k])) cloths[k].sleep.wake()
    }
  }

  #stepCloth(cloth: ClothState): void {
    if (cloth.restless) cloth.sleep.wake()
    if (!cloth.sleep.asleep) this.#admit(cloth).step()
  }

  #settle(cloth: ClothState, seconds: number): void {
    for (let step = Math.round(seconds / this.timeStep); step > 0; step--) this.#stepCloth(cloth)
  }
}
