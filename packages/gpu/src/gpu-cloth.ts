import { type Cloth, type ClothState, checkNumber, type DrawTarget, MAX_SETTLE } from '#core'
import type { GpuState } from './gpu-state.js'
import type { MeshTarget } from './view.js'

/** What a cloth needs of the engine. */
export interface GpuHost {
  /** The state on the GPU of each cloth. One has none before its first frame, or after a fall back. */
  readonly states: Map<ClothState, GpuState>
  /** Uploads a cloth first, if the GPU can take it. */
  upload(cloth: ClothState): GpuState | undefined
  /** Returns false if the CPU has to do it. */
  settle(cloth: ClothState, seconds: number): boolean
  refuse(reason: string): void
}

const refreshers: WeakMap<Cloth, () => Promise<void> | undefined> = /* @__PURE__ */ new WeakMap()

export async function refresh(cloth: Cloth): Promise<void> {
  await refreshers.get(cloth)?.()
}

/** The handle of a cloth on the GPU. It names every member, so that a new one does not compile until it is thought of. */
export function gpuCloth(core: Cloth, state: ClothState, host: GpuHost): Cloth {
  /** What is read is the CPU's copy, and each read asks the GPU for a newer one. */
  const read = (): Cloth => {
    host.states.get(state)?.copy.request()
    return core
  }
  const cloth: Cloth = {
    get positions(): Float32Array {
      return read().positions
    },
    get normals(): Float32Array {
      return read().normals
    },
    get sleeping(): boolean {
      return core.sleeping
    },
    get sphereDepth(): number {
      return core.sphereDepth
    },
    surface: () => read().surface(),
    inspect: (moment) => read().inspect(moment),
    spheres: (depth, query) => read().spheres(depth, query),
    drawnMesh: () => core.drawnMesh(),
    pin: (vertices, pose) => core.pin(vertices, pose),
    grab: (vertex) => core.grab(vertex),
    follow: (positions, jump) => core.follow(positions, jump),
    set: (settings) => core.set(settings),
    reshape: (positions) => core.reshape(positions),
    teleport: (pose) => core.teleport(pose),
    contacts: () => {
      host.refuse('It has no onContact or cloth.contacts().')
      return core.contacts()
    },
    draw(target: DrawTarget, blend: number = 1, frame?: ArrayLike<number>): void {
      const ofMesh = frame && !state.arena.isFreed && (target as MeshTarget | undefined)?.geometry
      if (!(ofMesh && host.upload(state)?.draw(target as MeshTarget, blend, frame))) read().draw(target, blend, frame)
    },
    settle(seconds: number): void {
      if (state.arena.isFreed || !host.settle(state, checkNumber('seconds', seconds, 0, MAX_SETTLE)))
        core.settle(seconds)
    },
    reset(): void {
      core.reset()
      host.states.get(state)?.copy.overrule()
    },
    remove(): void {
      host.states.get(state)?.leave()
      host.states.delete(state)
      core.remove()
    },
  }
  refreshers.set(cloth, () => host.states.get(state)?.copy.refresh())
  return cloth
}
