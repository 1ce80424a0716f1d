import type { PoseLike } from '../types.js'
import { asArray } from './vector-like.js'

/** A rigid motion in double precision: a turn, and then a shift. No method allocates. */
export class Frame {
  readonly position: Float64Array = new Float64Array(3)
  readonly quaternion: Float64Array = Float64Array.of(0, 0, 0, 1)

  /** Takes the parts that the pose has. */
  set(pose: PoseLike): this {
    const position = pose.position && asArray(pose.position)
    const quaternion = pose.quaternion && asArray(pose.quaternion)
    if (position) for (let i = 0; i < 3; i++) this.position[i] = position[i]
    if (!quaternion) return this
    for (let i = 0; i < 4; i++) this.quaternion[i] = quaternion[i]
    return this.normalize()
  }

  normalize(): this {
    const q = this.quaternion
    const length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
    for (let i = 0; i < 4; i++) q[i] /= length
    return this
  }

  copy(other: Frame): this {
    for (let i = 0; i < 3; i++) this.position[i] = other.position[i]
    for (let i = 0; i < 4; i++) this.quaternion[i] = other.quaternion[i]
    return this
  }

  equals(other: Frame): boolean {
    for (let i = 0; i < 3; i++) if (this.position[i] !== other.position[i]) return false
    for (let i = 0; i < 4; i++) if (this.quaternion[i] !== other.quaternion[i]) return false
    return true
  }

  invert(): this {
    for (let i = 0; i < 3; i++) {
      this.quaternion[i] *= -1
      this.position[i] *= -1
    }
    this.turn(this.position)
    return this
  }

  /** Follows this motion by another. */
  followBy(next: Frame): this {
    next.apply(this.position)
    const a = next.quaternion
    const b = this.quaternion
    const x = a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1]
    const y = a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2]
    const z = a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0]
    b[3] = a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]
    b[0] = x
    b[1] = y
    b[2] = z
    return this
  }

  /** Becomes the motion that takes `from` to `to`. */
  between(from: Frame, to: Frame): this {
    return this.copy(from).invert().followBy(to)
  }

  /** Turns a direction in place. */
  turn(v: Float64Array): void {
    const q = this.quaternion
    const x = 2 * (q[1] * v[2] - q[2] * v[1])
    const y = 2 * (q[2] * v[0] - q[0] * v[2])
    const z = 2 * (q[0] * v[1] - q[1] * v[0])
    v[0] += q[3] * x + q[1] * z - q[2] * y
    v[1] += q[3] * y + q[2] * x - q[0] * z
    v[2] += q[3] * z + q[0] * y - q[1] * x
  }

  /** Moves a point in place. */
  apply(point: Float64Array): void {
    this.turn(point)
    for (let i = 0; i < 3; i++) point[i] += this.position[i]
  }
}
