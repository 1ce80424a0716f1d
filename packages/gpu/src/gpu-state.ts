import type { WebGPURenderer } from 'three/webgpu'
import type { ClothState } from '#core'
import { CpuCopy, READ_INTERVAL } from './cpu-copy.js'
import { Solver } from './solver.js'
import { type MeshTarget, View } from './view.js'

/** A cloth for as long as it lives on the GPU. */
export class GpuState {
  readonly solver: Solver
  readonly copy: CpuCopy
  readonly #cloth: ClothState
  readonly #renderer: WebGPURenderer
  #view: View | undefined

  constructor(cloth: ClothState, renderer: WebGPURenderer) {
    this.#cloth = cloth
    this.#renderer = renderer
    this.solver = new Solver(cloth, renderer)
    this.copy = new CpuCopy(cloth, this.solver, renderer)
  }

  step(): void {
    this.solver.step(this.#cloth.scene)
    this.copy.request(READ_INTERVAL)
  }

  /** Returns false for a mesh that is finer than the one simulated, which only the core can draw. */
  draw(target: MeshTarget, blend: number, frame: ArrayLike<number>): boolean {
    if (this.#cloth.drawing.vertexCount !== this.#cloth.mesh.input.vertexCount) return false
    if (this.#view?.target !== target) {
      this.#view?.dispose()
      this.#view = new View(target, this.#cloth, this.solver, this.copy, this.#renderer)
    }
    this.solver.follow()
    this.#view.draw(blend, frame)
    return true
  }

  /** Leaves the cloth to the core, as the copy last saw it, and frees all that it had on the GPU. */
  leave(): void {
    this.copy.close()
    if (this.#view?.target.positions.length === 3 * this.#cloth.drawing.vertexCount) this.#view.restore()
    this.#view?.dispose()
    this.solver.dispose()
  }
}
