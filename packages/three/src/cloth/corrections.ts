import type { Vector3 } from 'three'
import type { DrawTarget } from '#core'

/**
 * Moves pinned vertices onto their anchors, in what the core has drawn. A vertex that subdivision has added moves by
 * the mean of its parents' moves, so that a pinned edge stays straight.
 */
export class Corrections {
  readonly #target: DrawTarget
  readonly #parents: Uint32Array
  readonly #inputCount: number
  /** xyz per vertex: how far it was moved in this frame. */
  readonly #shifts: Float32Array
  /** 1 for each vertex that has ever been moved. */
  readonly #moved: Uint8Array
  /** The added vertices among those, in order; `null` when they have to be found again. */
  #followers: number[] | null = []

  constructor(target: DrawTarget, parents: Uint32Array) {
    const { length } = target.positions
    this.#target = target
    this.#parents = parents
    this.#inputCount = length / 3 - parents.length / 2
    this.#shifts = new Float32Array(length)
    this.#moved = new Uint8Array(length / 3)
  }

  move(vertex: number, to: Vector3): void {
    if (!this.#moved[vertex]) this.#followers = null
    this.#moved[vertex] = 1
    for (let axis = 0; axis < 3; axis++) {
      this.#shift(vertex, axis, to.getComponent(axis) - this.#target.positions[3 * vertex + axis])
    }
  }

  /** Passes this frame's moves on to the vertices between. */
  spread(): void {
    const shifts = this.#shifts
    this.#followers ??= this.#findFollowers()
    for (const vertex of this.#followers) {
      const a = 3 * this.#parent(vertex, 0)
      const b = 3 * this.#parent(vertex, 1)
      for (let axis = 0; axis < 3; axis++) this.#shift(vertex, axis, (shifts[a + axis] + shifts[b + axis]) / 2)
    }
    if (this.#followers.length > 0) shifts.fill(0, 0, 3 * this.#inputCount)
  }

  #findFollowers(): number[] {
    const moved = this.#moved
    const followers: number[] = []
    for (let vertex = this.#inputCount; vertex < moved.length; vertex++) {
      moved[vertex] = moved[this.#parent(vertex, 0)] | moved[this.#parent(vertex, 1)]
      if (moved[vertex]) followers.push(vertex)
    }
    return followers
  }

  #parent(vertex: number, which: 0 | 1): number {
    return this.#parents[2 * (vertex - this.#inputCount) + which]
  }

  #shift(vertex: number, axis: number, distance: number): void {
    const { positions, bounds } = this.#target
    const at = 3 * vertex + axis
    this.#shifts[at] = distance
    positions[at] += distance
    bounds[axis] = Math.min(bounds[axis], positions[at])
    bounds[axis + 3] = Math.max(bounds[axis + 3], positions[at])
  }
}
