import { Matrix4, type Mesh, type Object3D } from 'three'
import type { Sampling } from '../motion/jumps.js'
import { isUsable, TransformTracker } from '../motion/tracker.js'
import { isWithin, placeInWorld, topBoneOf, worldMatrixOf } from '../objects.js'
import { best, readAttribute } from '../points.js'
import { bonesOf, jointMatrix } from '../skin/joints.js'

/** The rest shape follows a bone's own scale once that has changed by this share, since a new rest shape is costly. */
const RESCALE: number = 0.03

const joint: Matrix4 = /* @__PURE__ */ new Matrix4()
const parentMatrix: Matrix4 = /* @__PURE__ */ new Matrix4()
const placed: Matrix4 = /* @__PURE__ */ new Matrix4()
const scratch: Matrix4 = /* @__PURE__ */ new Matrix4()

/**
 * Where a garment's bind shape lies in the world: posed by the joint that carries most of it, and stretched as the
 * skeleton's parent is. That joint's own matrix would not do: under an uneven scale, it has another stretch in each frame.
 */
export class BindFrame {
  /** The bone that carries most of the mesh, or the mesh itself. */
  readonly anchor: Object3D
  /** Follows the joint of `anchor`. */
  readonly pose: TransformTracker = new TransformTracker()
  /** Follows the bind shape as it stands, whatever the animation does. */
  readonly shape: TransformTracker = new TransformTracker()
  /** The joint that the animation moves least: the topmost above `anchor`. */
  readonly topJoint: number = 0
  readonly #mesh: Mesh
  readonly #joint: number = 0
  /** From the geometry to the skeleton's parent, and the joint's size in that frame when this was measured. */
  readonly #bind: Matrix4 = new Matrix4()
  #size: number = 0

  constructor(mesh: Mesh) {
    const bones = bonesOf(mesh)
    this.#mesh = this.anchor = mesh
    if (!bones?.length) return
    this.#joint = heaviestJoint(mesh, bones.length)
    this.anchor = bones[this.#joint]
    for (const [index, bone] of bones.entries()) if (isWithin(bones[this.topJoint], bone)) this.topJoint = index
    if (!isWithin(this.anchor, bones[this.topJoint])) this.topJoint = this.#joint
  }

  /** Whether it is a mirror image. */
  get mirrored(): boolean {
    return this.shape.to.scale.z < 0
  }

  /** Takes a new sample. Returns false if the pose is not finite or has collapsed. */
  read(sampling?: Sampling): boolean {
    if (!this.pose.read(jointMatrix(this.#mesh, this.#joint, joint), sampling)) return false
    const parent = topBoneOf(this.anchor)?.parent
    if (!parent) return this.shape.read(joint)
    parentMatrix.copy(worldMatrixOf(parent))
    const size = Math.cbrt(joint.determinant() / parentMatrix.determinant())
    if (!(Math.abs(size / this.#size - 1) < RESCALE) && isUsable(jointMatrix(this.#mesh, this.topJoint, scratch))) {
      const factor = Math.cbrt(joint.determinant() / scratch.determinant())
      this.#bind
        .copy(parentMatrix)
        .invert()
        .multiply(scratch)
        .multiply(scratch.makeScale(factor, factor, factor))
      this.#size = size
    }
    return this.shape.read(parentMatrix.multiply(this.#bind))
  }

  /** Puts a garment at the pose times the stretch. A mirror is left out: it is worked into the geometry. */
  place(garment: Object3D): void {
    const { position, quaternion } = this.pose.to
    placed.makeRotationFromQuaternion(quaternion).setPosition(position).multiply(this.shape.stretch)
    if (this.mirrored) placed.multiply(scratch.makeScale(1, 1, -1))
    placeInWorld(garment, placed)
  }

  /** Whether the mesh is scaled to nothing, and so cannot be seen. */
  get collapsed(): boolean {
    return !isUsable(jointMatrix(this.#mesh, this.#joint, joint)) && joint.elements.every(Number.isFinite)
  }
}

function heaviestJoint({ geometry: { attributes } }: Mesh, jointCount: number): number {
  const joints = readAttribute(attributes.skinIndex, 4)
  const loads = new Float64Array(jointCount)
  if (attributes.skinWeight) {
    for (const [k, weight] of readAttribute(attributes.skinWeight, 4).entries()) loads[joints[k]] += weight
  }
  return best(loads.keys(), (index) => loads[index])
}
