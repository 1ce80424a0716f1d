import {
  ClothHandle,
  type ClothHost,
  type ClothState,
  type DrawTarget,
  type Inspection,
  type SphereQuery,
  type Surface,
} from '#core'
import type { Resident } from './resident.js'
import type { MeshTarget } from './view.js'

/** How a cloth reaches its place on the GPU. It has none before its first frame, or after a fall back. */
export interface Residence {
  find(): Resident | undefined
  /** Moves it in first, if the GPU can take it. */
  admit(): Resident | undefined
}

/** What is read of this cloth is the core's copy, and each read asks the GPU for a newer one. */
export class GpuCloth extends ClothHandle {
  readonly #state: ClothState
  readonly #residence: Residence

  constructor(state: ClothState, host: ClothHost, residence: Residence) {
    super(state, host)
    this.#state = state
    this.#residence = residence
  }

  static async refresh(cloth: GpuCloth): Promise<void> {
    await cloth.#residence.find()?.mirror.refresh()
  }

  override get positions(): Float32Array {
    this.#ask()
    return super.positions
  }

  override get normals(): Float32Array {
    this.#ask()
    return super.normals
  }

  override surface(): Surface {
    this.#ask()
    return super.surface()
  }

  override inspect(): Inspection {
    this.#ask()
    return super.inspect()
  }

  override spheres(depth?: number, query?: SphereQuery): Float32Array {
    this.#ask()
    return super.spheres(depth, query)
  }

  override draw(target: DrawTarget, blend: number = 1, frame?: ArrayLike<number>): void {
    const ofMesh = frame && !this.#state.removed && (target as MeshTarget | undefined)?.geometry
    if (ofMesh && this.#residence.admit()?.draw(target as MeshTarget, blend, frame)) return
    this.#ask()
    super.draw(target, blend, frame)
  }

  override reset(): void {
    super.reset()
    this.#residence.find()?.mirror.overrule()
  }

  #ask(): void {
    this.#residence.find()?.mirror.request()
  }
}
