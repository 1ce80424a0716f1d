import type { Body } from '../body/body.js'
import type { WorldSettings } from '../input/world-options.js'
import { Frame } from '../math/frame.js'
import { isJump } from '../math/jump.js'
import type { PinTarget } from '../mesh/vertex-map.js'
import { UNSEEN_DISTANCE } from '../tolerances.js'
import type { PoseLike } from '../types.js'

/** m/s at which a pinned particle glides to a new place in its frame. */
const GLIDE_SPEED: number = 3
/** 1/s. From far away it goes faster, and closes the distance at this rate. */
const GLIDE_RATE: number = 6

/** Particles that keep their places in one moving frame. */
export class PinGroup {
  /** The frame at the end of the last step. */
  readonly reached: Frame
  /** The frame at the end of the next. */
  readonly goal: Frame
  holdsAny: boolean = false
  /** Metres that the next step moves any of its particles, at most. */
  travel: number = 0
  private readonly body: Body
  /** −1 for a vertex that is in no triangle. */
  private readonly particles: Int32Array
  /** Each particle's index among the body's pins; −1 where a later group holds it. */
  private readonly slots: Int32Array
  /** xyz in the frame: where each particle is, and where it belongs. */
  readonly offsets: Float64Array
  private readonly places: Float64Array
  private gliding: boolean = false
  private readonly point: Float64Array = new Float64Array(3)
  private readonly other: Float64Array = new Float64Array(3)

  constructor(body: Body, targets: readonly PinTarget[], pose: PoseLike) {
    const particles = Int32Array.from(targets, ({ particle }) => particle)
    this.body = body
    this.particles = particles
    this.reached = new Frame().set(pose)
    this.goal = new Frame().set(pose)
    this.slots = new Int32Array(particles.length).fill(-1)
    this.offsets = new Float64Array(3 * particles.length)
    this.measureOffsets()
    this.places = this.offsets.slice()
  }

  place(offsets: ArrayLike<number>): void {
    this.places.set(offsets)
    this.gliding = true
  }

  /** Takes those of its particles that are not yet taken, from wherever they are now. */
  claim(taken: Set<number>): void {
    const before = taken.size
    this.particles.forEach((particle, i) => {
      this.slots[i] = particle < 0 || taken.has(particle) ? -1 : taken.size
      if (particle >= 0) taken.add(particle)
    })
    this.holdsAny = taken.size > before
    this.measureOffsets()
    this.gliding = true
  }

  jumps({ timeStep }: WorldSettings): boolean {
    if (this.reached.equals(this.goal)) return false
    const { point, other } = this
    for (let i = 0; i < this.slots.length; i++) {
      if (this.slots[i] < 0) continue
      this.locate(i, this.reached, point)
      this.locate(i, this.goal, other)
      const square = (point[0] - other[0]) ** 2 + (point[1] - other[1]) ** 2 + (point[2] - other[2]) ** 2
      if (isJump(Math.sqrt(square), timeStep)) return true
    }
    return false
  }

  /** Sets `travel`. */
  measureTravel(): void {
    const { other, places, point } = this
    let longest = 0
    const count = this.moving ? this.slots.length : 0
    for (let i = 0; i < count; i++) {
      if (this.slots[i] < 0) continue
      this.locate(i, this.reached, point)
      for (let axis = 0; axis < 3; axis++) other[axis] = places[3 * i + axis]
      this.goal.apply(other)
      longest = Math.max(longest, (point[0] - other[0]) ** 2 + (point[1] - other[1]) ** 2 + (point[2] - other[2]) ** 2)
    }
    this.travel = Math.sqrt(longest)
  }

  /** Whether any particle has yet to reach its place. */
  get awayFromPlaces(): boolean {
    return this.offsets.some((offset, i) => Math.abs(offset - this.places[i]) > UNSEEN_DISTANCE)
  }

  /** Whether the next step would move any of its particles. */
  get moving(): boolean {
    return this.holdsAny && (this.gliding || !this.reached.equals(this.goal))
  }

  /** Goes on to the end of the next step. Returns whether any particle moves. */
  advance(world: WorldSettings): boolean {
    const moves = this.moving
    this.reached.copy(this.goal)
    if (this.gliding) this.glide(world)
    return moves
  }

  writeTargets(targets: number): void {
    for (let i = 0; i < this.slots.length; i++) {
      if (this.slots[i] < 0) continue
      this.locate(i, this.goal, this.point)
      this.body.write((targets >> 2) + 4 * this.slots[i], this.point)
    }
  }

  private glide({ timeStep }: WorldSettings): void {
    const { offsets, places } = this
    this.gliding = false
    for (let at = 0; at < offsets.length; at += 3) {
      let square = 0
      for (let i = at; i < at + 3; i++) square += (places[i] - offsets[i]) ** 2
      const left = Math.max(0, 1 - timeStep * Math.max(GLIDE_SPEED / Math.sqrt(square), GLIDE_RATE))
      for (let i = at; i < at + 3; i++) offsets[i] = places[i] + left * (offsets[i] - places[i])
      this.gliding ||= left > 0
    }
  }

  private locate(index: number, frame: Frame, out: Float64Array): void {
    for (let axis = 0; axis < 3; axis++) out[axis] = this.offsets[3 * index + axis]
    frame.apply(out)
  }

  private measureOffsets(): void {
    const intoFrame = new Frame().copy(this.reached).invert()
    this.particles.forEach((particle, i) => {
      if (particle < 0) return
      this.body.read(particle, this.point)
      intoFrame.apply(this.point)
      this.offsets.set(this.point, 3 * i)
    })
  }
}
