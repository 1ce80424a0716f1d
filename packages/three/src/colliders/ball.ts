import { Matrix4, type Object3D, Quaternion, Vector3 } from 'three'
import type { Collider, Vec3 } from '#core'
import { isEven } from '../motion/tracker.js'
import { worldMatrixOf } from '../objects.js'

const point: Vector3 = /* @__PURE__ */ new Vector3()
const turn: Quaternion = /* @__PURE__ */ new Quaternion()
const step: Quaternion = /* @__PURE__ */ new Quaternion()
const toParent: Matrix4 = /* @__PURE__ */ new Matrix4()
const spin: Matrix4 = /* @__PURE__ */ new Matrix4()
const IDENTITY: Matrix4 = /* @__PURE__ */ new Matrix4()

/** Makes an object follow a collider that has a mass. */
export class Ball {
  readonly #object: Object3D
  readonly #root: Object3D
  /** Where the user last put the object, and the collider's root. */
  readonly #start: Vector3 = new Vector3()
  readonly #startTurn: Quaternion = new Quaternion()
  readonly #rootPlace: Vector3 = new Vector3()
  /** The object's position as it was last drawn, and the collider's turn then. */
  readonly #shown: Vector3 = new Vector3(Number.NaN)
  readonly #shownTurn: Quaternion = new Quaternion()
  /** The collider's pose before the last step, and after it. */
  readonly #before: Vector3 = new Vector3()
  readonly #beforeTurn: Quaternion = new Quaternion()
  readonly #after: Vector3 = new Vector3()
  readonly #afterTurn: Quaternion = new Quaternion()

  constructor(object: Object3D, root: Object3D) {
    this.#object = object
    this.#root = root
    this.#rootPlace.copy(root.position)
  }

  /** Whether the user has moved the object since it was drawn. Moving the collider's root resets it, which counts. */
  wasPlaced(): boolean {
    const object = this.#object
    const root = this.#root
    if (root !== object && !root.position.equals(this.#rootPlace) && object.position.equals(this.#shown)) this.reset()
    this.#rootPlace.copy(root.position)
    return !object.position.equals(this.#shown)
  }

  reset(): void {
    if (this.#object.position.equals(this.#shown)) {
      this.#object.position.copy(this.#start)
      this.#object.quaternion.copy(this.#startTurn)
    }
    this.#shown.x = Number.NaN
  }

  /** Starts from where the object is, to which the collider has been taken. */
  start(collider: Collider): void {
    this.#start.copy(this.#shown.copy(this.#object.position))
    this.#startTurn.copy(this.#object.quaternion)
    this.afterStep(collider)
    this.#before.copy(this.#after)
    this.#shownTurn.copy(this.#beforeTurn.copy(this.#afterTurn))
  }

  /** `launch` is the velocity of a throw in this step. */
  beforeStep(collider: Collider, launch: Vec3 | null, timeStep: number): void {
    if (launch)
      collider.moveTo({ position: point.fromArray(launch).multiplyScalar(timeStep).add(this.#after).toArray() })
  }

  afterStep(collider: Collider): void {
    this.#before.copy(this.#after)
    this.#beforeTurn.copy(this.#afterTurn)
    this.#after.fromArray(collider.position)
    this.#afterTurn.fromArray(collider.quaternion)
  }

  /** Shows the ball `blend` of the way through its last step. `offset` places its centre in the object. */
  draw(collider: Collider, blend: number, offset: Matrix4): void {
    const object = this.#object
    // A handler has moved the object since the last sample. The next sample starts the ball from there.
    if (!object.position.equals(this.#shown)) return
    const parent = object.parent ? worldMatrixOf(object.parent) : IDENTITY
    if (!(Math.abs(parent.determinant()) > 0)) return
    toParent.copy(parent).invert()

    turn.copy(this.#beforeTurn).slerp(step.fromArray(collider.quaternion), Math.min(blend, 1))
    step.copy(this.#shownTurn).invert().premultiply(turn)
    this.#shownTurn.copy(turn)
    // Inside an unevenly scaled parent, a turn would change the object's shape.
    if (isEven(parent)) {
      spin.makeRotationFromQuaternion(step).premultiply(toParent).multiply(parent)
      object.quaternion.premultiply(step.setFromRotationMatrix(spin)).normalize()
    }
    object.position.lerpVectors(this.#before, point.fromArray(collider.position), blend).applyMatrix4(toParent)
    object.position.sub(point.setFromMatrixPosition(offset).multiply(object.scale).applyQuaternion(object.quaternion))
    object.updateMatrix()
    this.#shown.copy(object.position)
  }
}
