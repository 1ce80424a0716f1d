import { checkKeys, checkNumber, checkPose, checkRoom, removedError } from '../../input/checks.js'
import { MAX_SETTLE } from '../../input/limits.js'
import { readOptions, sameValues } from '../../input/options.js'
import type { PoseLike } from '../../types.js'
import type { Guides } from './guides.js'
import type { HairState } from './hair-state.js'
import { HAIR_OPTIONS } from './options.js'
import type { Hair, HairDrawTarget, HairSettings } from './types.js'

/** The public face of hair. It checks each argument before it changes anything. */
export class HairHandle implements Hair {
  readonly #state: HairState
  readonly #stations: Float64Array
  readonly #positions: Float32Array
  /** The body's stamp when they were read. */
  #stamp: number = -1
  readonly #pivot: number
  /** What the kernel draws, and views of its parts. */
  readonly #drawn: number
  #views: { buffer: ArrayBufferLike; turns: Float32Array; strands: Float32Array } | undefined

  constructor(state: HairState, { pivot, stations }: Guides) {
    this.#state = state
    this.#stations = stations
    this.#positions = new Float32Array(3 * stations.length)
    this.#pivot = state.arena.floats([...pivot, 0])
    this.#drawn = state.arena.points(2 + state.body.count + state.capacity)
  }

  get positions(): Float32Array {
    const { body } = this.#live
    const out = this.#positions
    if (this.#stamp === body.stamp) return out
    this.#stamp = body.stamp
    const stations = this.#stations
    const { heap, originX, originY, originZ } = body
    const { f32 } = heap
    const first = body.positions >> 2
    for (let i = 0; i < stations.length; i++) {
      const node = stations[i] | 0
      const share = stations[i] - node
      const at = first + 4 * node
      out[3 * i] = originX + f32[at] + share * (f32[at + 4] - f32[at])
      out[3 * i + 1] = originY + f32[at + 1] + share * (f32[at + 5] - f32[at + 1])
      out[3 * i + 2] = originZ + f32[at + 2] + share * (f32[at + 6] - f32[at + 2])
    }
    return out
  }

  get sleeping(): boolean {
    return this.#live.sleep.asleep
  }

  get strandsPerGuide(): number {
    return this.#live.capacity / this.#live.body.count
  }

  draw(target: HairDrawTarget, blend: number = 1): void {
    const { body, capacity, kernels, record } = this.#live
    checkRoom('target.positions', target?.positions, 4 * capacity)
    checkRoom('target.turns', target.turns, 4 * body.count)
    checkRoom('target.bounds', target.bounds, 6)
    kernels.drawHair(record.at, this.#drawn, this.#pivot, checkNumber('blend', blend, 0, 2))
    const { f32 } = body.heap
    const at = this.#drawn >> 2
    if (this.#views?.buffer !== f32.buffer) {
      const turns = f32.subarray(at + 8, at + 8 + 4 * body.count)
      const strands = f32.subarray(at + 8 + turns.length, at + 8 + turns.length + 4 * capacity)
      this.#views = { buffer: f32.buffer, turns, strands }
    }
    target.turns.set(this.#views.turns)
    target.positions.set(this.#views.strands)
    for (let i = 0; i < 6; i++) target.bounds[i] = f32[at + (i < 3 ? i : i + 1)]
  }

  moveTo(pose: PoseLike): void {
    checkPose(pose)
    this.#live.head.goal.set(pose)
  }

  teleport(pose: PoseLike): void {
    this.moveTo(pose)
    if (this.#live.head.moving) this.#live.jump()
  }

  set(options: HairSettings): void {
    const hair = this.#live
    checkKeys('the hair settings', options, Object.keys(HAIR_OPTIONS))
    const settings = readOptions(HAIR_OPTIONS, options, hair.settings)
    if (sameValues(settings, hair.settings)) return
    hair.settings = settings
    hair.tune()
  }

  settle(seconds: number): void {
    const hair = this.#live
    const steps = Math.round(checkNumber('seconds', seconds, 0, MAX_SETTLE) / hair.scene.settings.timeStep)
    for (let i = 0; i < steps && !hair.sleep.asleep; i++) hair.stepAlone()
  }

  reset(): void {
    this.#live.reset()
  }

  remove(): void {
    const hair = this.#state
    if (!hair.arena.isFreed) hair.scene.removeSystem(hair)
  }

  get #live(): HairState {
    if (this.#state.arena.isFreed) throw removedError('hair')
    return this.#state
  }
}
