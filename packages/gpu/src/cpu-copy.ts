import { Matrix4, Vector3, type WebGPURenderer } from 'three/webgpu'
import type { ClothState } from '#core'
import { ReferenceFrame } from './reference-frame.js'
import type { Solver } from './solver.js'
import { ROW_BYTES } from './table.js'

/** Simulated seconds between the read-backs that nobody has asked for. */
export const READ_INTERVAL: number = 0.5

/**
 * Keeps the core's copy of a cloth a short way behind the GPU's, without ever waiting for it. Bounds, sleep, picking,
 * `cloth.positions` and a fall back to the CPU all go by that copy.
 */
export class CpuCopy {
  readonly #cloth: ClothState
  readonly #solver: Solver
  readonly #renderer: WebGPURenderer
  /** The solver's counts when the copy was read, and the speed of its fastest particle then. */
  #seen: { steps: number; driven: number; speed: number } = { steps: 0, driven: 0, speed: 0 }
  #reading: Promise<void> | undefined
  #closed: boolean = false

  constructor(cloth: ClothState, solver: Solver, renderer: WebGPURenderer) {
    this.#cloth = cloth
    this.#solver = solver
    this.#renderer = renderer
  }

  /** Simulated seconds by which the copy is behind. */
  get age(): number {
    return (this.#solver.steps - this.#seen.steps) * this.#cloth.scene.settings.timeStep
  }

  /** Metres by which the cloth may have left the copy: a free fall from its speed then, a push, and a swing. */
  get reach(): number {
    const { age } = this
    if (this.#cloth.sleep.asleep) return 0
    const { buffers, driven } = this.#solver
    const speed = this.#seen.speed + buffers.wind.value.length() + (buffers.gravity.value.length() * age) / 2
    return speed * age + (driven - this.#seen.driven) + this.#cloth.mesh.input.size
  }

  /** Starts a read-back if the copy is at least this old, unless one is under way. */
  request(age: number = 0): void {
    if (this.#reading || this.#closed || this.age === 0 || this.age < age) return
    this.#reading = this.#read().finally(() => {
      this.#reading = undefined
    })
  }

  /** Resolves once the copy has every step that was taken before this call, or never will. */
  async refresh(): Promise<void> {
    const { steps } = this.#solver
    while (this.#seen.steps < steps && !this.#closed) {
      this.request()
      await this.#reading
    }
  }

  /** Uploads the copy, which is at rest, over the GPU's particles. A read-back that is under way is then ignored. */
  overrule(): void {
    const { steps, driven } = this.#solver
    this.#solver.upload()
    this.#seen = { steps, driven, speed: 0 }
  }

  close(): void {
    this.#closed = true
  }

  async #read(): Promise<void> {
    const solver = this.#solver
    const { steps, driven } = solver
    const bytes = 2 * ROW_BYTES * this.#cloth.body.count
    solver.follow()
    const reference = new ReferenceFrame(this.#cloth)
    const data = await this.#renderer
      .getArrayBufferAsync(solver.buffers.motion.attribute, null, 0, bytes)
      .catch((error) => {
        solver.refusal ??= `The GPU's device could not be read: ${error?.message}`
        this.close()
      })
    if (!data || this.#closed || steps <= this.#seen.steps) return
    const seconds = (steps - this.#seen.steps) * this.#cloth.scene.settings.timeStep
    this.#seen = { steps, driven, speed: this.#store(new Float32Array(data), reference) }
    this.#watchSleep(seconds)
  }

  /** Returns the greatest speed. Pinned particles are left alone, since the core's are newer. */
  #store(motion: Float32Array, reference: ReferenceFrame): number {
    const { body } = this.#cloth
    const { count, heap } = body
    const [positions, previous] = [heap.floats(body.positions, 4 * count), heap.floats(body.previous, 4 * count)]
    const inverseMasses = heap.floats(body.inverseMasses, count)
    const [now, before] = [new Vector3(), new Vector3()]
    const map = reference.toPresent(new Matrix4())
    const { substepRatio } = reference
    let longest = 0
    for (let i = 0; i < count; i++) {
      if (inverseMasses[i] === 0) continue
      now.fromArray(motion, 4 * i).applyMatrix4(map)
      before.fromArray(motion, 4 * (count + i)).applyMatrix4(map)
      now.toArray(positions, 4 * i)
      before.lerp(now, 1 - substepRatio).toArray(previous, 4 * i)
      longest = Math.max(longest, now.distanceToSquared(before))
    }
    body.stop()
    body.noteJump()
    return Math.sqrt(longest) / body.substep
  }

  /** A read-back may be older than what last woke the cloth, so each counts by half, and one alone is never enough. */
  #watchSleep(seconds: number): void {
    const { air, sleep } = this.#cloth
    const world = this.#cloth.scene.settings
    if (air.blowing || !world.sleep || !sleep.watch(Math.min(seconds, READ_INTERVAL) / world.timeStep / 2)) return
    this.#cloth.scene.putToSleep(this.#cloth)
    this.overrule()
  }
}
