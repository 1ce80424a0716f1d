import { Matrix4, type Mesh, type Object3D } from 'three'
import type { Influences } from '#core'
import type { Sampling } from '../motion/jumps.js'
import { readAttribute } from '../points.js'
import { bonesOf, jointMatrix } from './joints.js'

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** The matrices of a mesh's joints, and its shape under its morph targets, at any moment of a frame. */
export class MeshPoses {
  /** The vertices before skinning, under the morphs of the last `seek`. */
  readonly shape: Float64Array
  readonly jointCount: number
  /** For each joint, the map from `shape` to the world, as of the last `seek`. */
  readonly matrices: Float64Array
  readonly #mesh: Mesh
  readonly #base: Float64Array
  /** Each morph target's offsets from the base, read when it first has a weight. */
  readonly #morphs: Float64Array[] = []
  /** For each joint, whether its parent is read before it. */
  readonly #afterParent: boolean[]
  /** A pose is a matrix for each joint, and from this index on a weight for each morph target. */
  readonly #firstWeight: number
  /** The poses in which the frame began and ends, the one being read, and that of the last `seek`. */
  readonly #from: Float64Array
  readonly #to: Float64Array
  readonly #next: Float64Array
  readonly #posed: Float64Array
  /** Whether the core has yet to be sent the final pose of the last move. */
  #unsent: boolean = false
  /** Whether the pose changes during this frame. */
  #swept: boolean = false

  constructor(mesh: Mesh) {
    const { position } = mesh.geometry.attributes
    const bones = bonesOf(mesh)
    const jointCount = bones?.length || 1
    this.#mesh = mesh
    this.#afterParent = bones?.map((bone, joint) => bones.slice(0, joint).includes(bone?.parent as Object3D)) ?? []
    this.#base = readAttribute(position, 3)
    this.shape = this.#base.slice()
    this.jointCount = jointCount
    this.#firstWeight = 16 * jointCount
    this.#from = new Float64Array(this.#firstWeight + (mesh.geometry.morphAttributes.position?.length ?? 0))
    this.#to = this.#from.slice()
    this.#next = this.#from.slice()
    this.#posed = this.#from.slice()
    this.matrices = this.#posed.subarray(0, this.#firstWeight)
    this.read()
  }

  readInfluences(): Influences | undefined {
    const { skinIndex, skinWeight } = this.#mesh.geometry.attributes
    if (!bonesOf(this.#mesh) || !skinWeight) return undefined
    return { joints: readAttribute(skinIndex, 4), weights: readAttribute(skinWeight, 4) }
  }

  /** Takes a new sample, and returns whether it differs. One that is not finite is ignored. Without `sampling` it jumps. */
  read(sampling?: Sampling): boolean {
    const next = this.#next
    const first = this.#firstWeight
    for (let at = 0; at < first; at += 16)
      next.set(jointMatrix(this.#mesh, at / 16, matrix, this.#afterParent[at / 16]).elements, at)
    for (let at = first; at < next.length; at++) next[at] = this.#mesh.morphTargetInfluences?.[at - first] ?? 0
    let change = 0
    for (let at = 0; at < next.length; at++) change += Math.abs(next[at] - this.#to[at])
    const moved = change > 0 && change < Infinity
    if (!sampling?.midFrame) {
      this.#from.set(this.#to)
      this.#swept = moved
    }
    if (moved) this.#to.set(next)
    this.#unsent ||= moved
    if (!sampling || (moved && sampling.midFrame)) this.#from.set(this.#to)
    return moved
  }

  /** Whether a step that ends `progress` of the way through the frame needs new vertices. A still pose needs none. */
  needsPose(progress: number): boolean {
    const unsent = this.#unsent
    this.#unsent = unsent && progress < 1 && this.#swept
    return unsent
  }

  /** Goes `progress` of the way through the frame, and returns what changed. Skinning is linear, so matrices are mixed. */
  seek(progress: number): 'shape' | 'joints' | undefined {
    const posed = this.#posed
    let last = -1
    for (let at = 0; at < posed.length; at++) {
      const value = this.#to[at] + (1 - progress) * (this.#from[at] - this.#to[at])
      if (value !== posed[at]) last = at
      posed[at] = value
    }
    if (last < this.#firstWeight) return last < 0 ? undefined : 'joints'
    this.#morph()
    return 'shape'
  }

  #morph(): void {
    const { shape } = this
    shape.set(this.#base)
    for (let at = this.#firstWeight; at < this.#posed.length; at++) {
      const weight = this.#posed[at]
      if (weight === 0) continue
      this.#morphs[at] ??= this.#offsetsOf(at - this.#firstWeight)
      const offsets = this.#morphs[at]
      for (let i = 0; i < shape.length; i++) shape[i] += weight * offsets[i]
    }
  }

  #offsetsOf(target: number): Float64Array {
    const { morphAttributes, morphTargetsRelative } = this.#mesh.geometry
    const values = readAttribute((morphAttributes.position ?? [])[target], 3)
    return morphTargetsRelative ? values : values.map((value, i) => value - this.#base[i])
  }
}
