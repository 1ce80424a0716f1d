import { type Matrix4, Quaternion, Vector3 } from 'three/webgpu'
import { type ClothState, Frame } from '#core'

const motion: Frame = /* @__PURE__ */ new Frame()
const point: Float64Array = /* @__PURE__ */ new Float64Array(3)
const shift: Vector3 = /* @__PURE__ */ new Vector3()
const turn: Quaternion = /* @__PURE__ */ new Quaternion()
const UNSCALED: Vector3 = /* @__PURE__ */ new Vector3(1, 1, 1)

/**
 * What a copy of a cloth's particles is relative to. The core teleports a cloth, moves its origin and changes its
 * substep on its own copy alone, and this tells how another has to follow.
 */
export class ReferenceFrame {
  readonly #cloth: ClothState
  readonly #frame: Frame = new Frame()
  readonly #origin: Float64Array = new Float64Array(3)
  #substep: number = 0

  constructor(cloth: ClothState) {
    this.#cloth = cloth
    this.take()
  }

  /** Whether the core still has this frame, origin and substep. */
  get current(): boolean {
    const { body, frame } = this.#cloth
    const origin = this.#origin
    const sameOrigin = origin[0] === body.originX && origin[1] === body.originY && origin[2] === body.originZ
    return sameOrigin && this.#substep === body.substep && this.#frame.equals(frame)
  }

  /** The core's substep now, over the one that was taken. */
  get substepRatio(): number {
    return this.#cloth.body.substep / this.#substep
  }

  take(): void {
    const { body, frame } = this.#cloth
    this.#frame.copy(frame)
    this.#origin.set([body.originX, body.originY, body.originZ])
    this.#substep = body.substep
  }

  /** Writes the map from this frame to the core's present one. The two far-off origins cancel in double precision. */
  toPresent(map: Matrix4): Matrix4 {
    const { body, frame } = this.#cloth
    point.set(this.#origin)
    motion.between(this.#frame, frame).apply(point)
    shift.set(point[0] - body.originX, point[1] - body.originY, point[2] - body.originZ)
    return map.compose(shift, turn.fromArray(motion.quaternion), UNSCALED)
  }
}
