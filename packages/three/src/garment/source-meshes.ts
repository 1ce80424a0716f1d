import { type BufferGeometry, Matrix4, type Mesh, type Object3D } from 'three'
import { DraperyError } from '#core'
import type { Sampling } from '../motion/jumps.js'
import { transformPoints } from '../points.js'
import { bonesOf, jointMatrix } from '../skin/joints.js'
import { PosedMesh } from '../skin/posed-mesh.js'
import { BindFrame } from './bind-frame.js'
import { joinGeometry, mirror } from './join-geometry.js'
import { hide, originalsOf, unhide } from './originals.js'

/** The rest shape follows morph targets once their weights have changed by this much in all, since that is costly. */
const REMORPH: number = 0.05

/** The meshes that a garment replaces, as one: hidden, joined, and followed through their animation. */
export class SourceMeshes {
  readonly object: Object3D
  readonly meshes: Mesh[]
  readonly frame: BindFrame
  readonly #posed: PosedMesh[]
  readonly #vertices: Float64Array
  /** The morph weights that the last rest shape had. */
  #weights: number[] = []

  constructor(object: Object3D) {
    this.object = object
    this.meshes = originalsOf(object)
    for (const mesh of this.meshes) {
      const { geometry, name } = mesh
      if ('isInstancedMesh' in mesh || 'isBatchedMesh' in mesh) {
        const message = `The garment's mesh "${name}" is drawn as instances; give each wearer a mesh of its own.`
        throw new DraperyError('invalid-mesh', message)
      }
      if (geometry.attributes.position?.count) continue
      throw new DraperyError('invalid-mesh', `The garment's mesh "${name}" is empty; give it a position attribute.`)
    }
    this.frame = new BindFrame(this.meshes[0])
    this.#posed = this.meshes.map((mesh) => new PosedMesh(mesh))
    this.#vertices = new Float64Array(this.#posed.reduce((sum, { shape }) => sum + shape.length, 0))
    for (const mesh of this.meshes) hide(mesh)
  }

  /** Whether the morph weights have changed enough to call for a new rest shape. */
  get morphed(): boolean {
    const weights = this.meshes[0].morphTargetInfluences
    let change = 0
    for (let i = 0; weights && i < weights.length; i++) change += Math.abs(weights[i] - this.#weights[i])
    return change > REMORPH
  }

  /** The bind shape under the present morphs, in the frame of the first mesh's geometry. */
  restShape(): Float64Array {
    const [first] = this.meshes
    const shape = new Float64Array(this.#vertices.length)
    this.#weights = [...(first.morphTargetInfluences ?? [])]
    this.pose(1)
    let at = 0
    for (const [i, toFirst] of this.#toFirst().entries()) {
      const own = this.#posed[i].shape
      shape.set(i > 0 ? transformPoints(own, toFirst) : own, at)
      at += own.length
    }
    return shape
  }

  /** The rest shape as a geometry, and the one to simulate, which differs only under a mirror. */
  geometries(): { plain: BufferGeometry; simulated: BufferGeometry } {
    const plain = joinGeometry(this.meshes, this.restShape(), this.#toFirst())
    return { plain, simulated: this.frame.mirrored ? mirror(plain) : plain }
  }

  /** Takes a new sample, and returns whether it differs. */
  read(sampling?: Sampling): boolean {
    let moved = false
    for (const posed of this.#posed) if (posed.read(sampling)) moved = true
    return moved
  }

  /** Whether a step that ends `progress` of the way through the frame needs new targets. */
  needsPose(progress: number): boolean {
    let needed = false
    for (const posed of this.#posed) if (posed.needsPose(progress)) needed = true
    return needed
  }

  /** The vertices in world space, `progress` of the way through the frame. They are good until the next call. */
  pose(progress: number): Float64Array {
    if (this.#posed.length === 1) return this.#posed[0].pose(progress)
    let at = 0
    for (const posed of this.#posed) {
      this.#vertices.set(posed.pose(progress), at)
      at += posed.shape.length
    }
    return this.#vertices
  }

  dispose(): void {
    for (const posed of this.#posed) posed.dispose()
    for (const mesh of this.meshes) unhide(mesh)
  }

  /** For each mesh, the map from its geometry's frame to that of the first mesh. */
  #toFirst(): Matrix4[] {
    const [first] = this.meshes
    const { topJoint } = this.frame
    const top = bonesOf(first)?.[topJoint]
    const worldToFirst = jointMatrix(first, topJoint, new Matrix4()).invert()
    return this.meshes.map((mesh) => {
      const joint = Math.max(0, bonesOf(mesh)?.indexOf(top as Object3D) ?? 0)
      return jointMatrix(mesh, joint, new Matrix4()).premultiply(worldToFirst)
    })
  }
}
