import type { Mesh } from 'three'
import { Rig } from '#core'
import { MeshPoses } from './mesh-poses.js'

/** A mesh's vertices in world space, where its bones and morph targets have them at any moment of a frame. */
export class PosedMesh extends MeshPoses {
  readonly #rig: Rig
  #vertices: Float64Array = new Float64Array()

  constructor(mesh: Mesh) {
    super(mesh)
    this.#rig = new Rig(this.shape, this.jointCount, this.readInfluences())
  }

  /** The vertices `progress` of the way through the frame. */
  pose(progress: number): Float64Array {
    const change = this.seek(progress)
    if (change === 'shape') this.#rig.reshape(this.shape)
    // The vertices are a view, which is emptied when the rigs' memory grows.
    if (change || this.#vertices.length === 0) this.#vertices = this.#rig.pose(this.matrices)
    return this.#vertices
  }

  dispose(): void {
    this.#rig.dispose()
  }
}
