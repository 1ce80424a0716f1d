import { resizeAll } from '../resize.js'

/** The far end of a spring that ties a point to an obstacle, or to the air. */
export const OUTSIDE: number = -1

/**
 * Every spring-damper that acts at this instant, from a point `a` to its far end `b`. Links, self-collision, penalty
 * contacts and the wind all come down to these, so that forces, energy and implicit Euler each read one list.
 */
export class Springs {
  count: number = 0
  a: Int32Array = new Int32Array()
  b: Int32Array = new Int32Array()
  /** Unit vectors from `a` towards `b`. */
  directions: Float64Array = new Float64Array()
  /** The velocity of `b`, less that of `a`. */
  velocities: Float64Array = new Float64Array()
  /** Metres beyond the rest length; negative when squeezed. */
  stretch: Float64Array = new Float64Array()
  stiffness: Float64Array = new Float64Array()
  damping: Float64Array = new Float64Array()
  /** N/m. A taut spring also resists being moved sideways, by its tension over its length. */
  sideStiffness: Float64Array = new Float64Array()
  /** 1 for a contact, which pushes and never pulls. */
  pushesOnly: Uint8Array = new Uint8Array()
  /** Coulomb's coefficient, for a contact with an obstacle. */
  friction: Float64Array = new Float64Array()
  /** Newtons, as `computeForces` found them. */
  tension: Float64Array = new Float64Array()

  /** Returns the index of a new spring, for the caller to fill in. */
  add(a: number, b: number): number {
    if (this.count === this.a.length) this.grow(2 * this.count + 16)
    const s = this.count++
    this.a[s] = a
    this.b[s] = b
    this.sideStiffness[s] = 0
    this.pushesOnly[s] = 0
    this.friction[s] = 0
    return s
  }

  private grow(room: number): void {
    resizeAll(this, ['a', 'b', 'stretch', 'stiffness', 'damping', 'sideStiffness'], room)
    resizeAll(this, ['pushesOnly', 'friction', 'tension'], room)
    resizeAll(this, ['directions', 'velocities'], 3 * room)
  }
}
