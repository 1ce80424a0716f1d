import { Matrix4 } from 'three'
import type { Collider, ColliderSettings, World } from '#core'
import type { Sampling } from '../driver.js'
import { Track } from '../track.js'
import type { Solid } from './solids.js'
import { squareAxes } from './square-axes.js'

/** How a collider meets cloth, whatever its shape. */
export type Contact = Pick<ColliderSettings, 'friction' | 'collisionGroups'>

const placed: Matrix4 = /* @__PURE__ */ new Matrix4()

/** One of the core's colliders, following one world matrix. */
export class ColliderPart {
  readonly #world: World
  readonly #track: Track = new Track()
  /** The scale that the core has, kept as the options that set it. */
  readonly #resize: { scale: [number, number, number] } = { scale: [1, 1, 1] }
  #collider: Collider | null = null
  #solid: Solid | null = null

  constructor(world: World) {
    this.#world = world
  }

  /** Follows a solid that lies in the frame `matrix`, and returns whether it is on the move. Without `sampling` it jumps. */
  sample(solid: Solid, matrix: Matrix4, contact: Contact, sampling?: Sampling): boolean {
    const track = this.#track
    placed.multiplyMatrices(matrix, solid.offset)
    if (solid.shape.type === 'sphere') squareAxes(placed)
    if (!track.read(placed, sampling)) {
      // Scaled to nothing it is off; with a pose that is not finite, it stays where it was.
      if (placed.elements.every(Number.isFinite)) this.remove()
      return false
    }
    if (!this.#collider) {
      track.land()
      this.#collider = this.#world.addCollider({ shape: solid.shape, ...track.pose, scale: track.scale, ...contact })
      track.to.scale.toArray(this.#resize.scale)
    } else if (solid !== this.#solid) {
      this.#collider.set({ shape: solid.shape })
    }
    this.#solid = solid
    if (track.moved && (track.jumped || !sampling)) {
      track.land()
      this.#followScale()
      this.#collider.teleport(track.pose)
      return false
    }
    return track.moved
  }

  set(contact: Contact): void {
    this.#collider?.set(contact)
  }

  move(progress: number): void {
    if (!this.#collider) return
    this.#track.seek(progress)
    this.#collider.moveTo(this.#track.pose)
    this.#followScale()
  }

  remove(): void {
    this.#collider?.remove()
    this.#collider = null
  }

  #followScale(): void {
    const next = this.#track.scale
    const { scale } = this.#resize
    if (next[0] === scale[0] && next[1] === scale[1] && next[2] === scale[2]) return
    for (let axis = 0; axis < 3; axis++) scale[axis] = next[axis]
    this.#collider?.set(this.#resize)
  }
}
