import type { WebGPURenderer } from 'three/webgpu'
import type { ClothState, Scene } from '#core'
import { Mirror, READ_INTERVAL } from './mirror.js'
import { Solver } from './solver.js'
import { type MeshTarget, View } from './view.js'

/** A cloth for as long as it lives on the GPU. */
export class Resident {
  readonly mirror: Mirror
  readonly #cloth: ClothState
  readonly #scene: Scene
  readonly #renderer: WebGPURenderer
  readonly #solver: Solver
  #view: View | undefined

  constructor(cloth: ClothState, scene: Scene, renderer: WebGPURenderer) {
    this.#cloth = cloth
    this.#scene = scene
    this.#renderer = renderer
    this.#solver = new Solver(cloth, renderer)
    this.mirror = new Mirror(cloth, this.#solver, renderer, () => scene.settings)
  }

  /** Why the GPU cannot go on with it, if that has turned out. */
  get refusal(): string | undefined {
    return this.#solver.refusal
  }

  step(): void {
    this.#solver.step(this.#scene)
    this.mirror.request(READ_INTERVAL)
  }

  /** Returns false for a mesh that is finer than the one simulated, which only the core can draw. */
  draw(target: MeshTarget, blend: number, frame: ArrayLike<number>): boolean {
    if (this.#cloth.settings.smooth > 0) return false
    if (this.#view?.target !== target) {
      this.#view?.dispose()
      this.#view = new View(target, this.#cloth, this.#solver, this.mirror, this.#renderer)
    }
    this.#solver.follow()
    this.#view.draw(blend, frame)
    return true
  }

  /** Leaves the cloth to the core, as the mirror last saw it, and frees all that it had on the GPU. */
  leave(): void {
    this.mirror.close()
    if (this.#view?.target.positions.length === 3 * this.#cloth.drawing.vertexCount) this.#view.restore()
    this.#view?.dispose()
    this.#solver.dispose()
  }
}
