import { AffineRecord, RigRecord } from '../../generated/records.js'
import type { CheckedSkin } from '../../input/mesh.js'
import { Arena } from '../../wasm/arena.js'
import { scratchHeap } from '../../wasm/scratch-heap.js'

/** Four joints and four weights for each vertex, as glTF has them. */
export interface Influences {
  joints: ArrayLike<number>
  weights: ArrayLike<number>
}

/** A vertex with no weight on any joint that exists follows the first, as all do without `influences`. */
export function completeSkin(vertexCount: number, jointCount: number, influences?: Influences): CheckedSkin {
  const joints = Int32Array.from(influences?.joints ?? new Int32Array(4 * vertexCount), (joint) =>
    joint < jointCount ? joint : -1,
  )
  const weights = new Float32Array(4 * vertexCount).map((_, k) =>
    joints[k] < 0 ? 0 : Math.max(influences?.weights[k] || 0, 0),
  )
  for (let k = 0; k < weights.length; k += 4) {
    const sum = weights[k] + weights[k + 1] + weights[k + 2] + weights[k + 3]
    for (let i = k; i < k + 4; i++) {
      weights[i] = sum > 0 ? weights[i] / sum : 0.25
      if (joints[i] < 0 || !(sum > 0)) joints[i] = 0
    }
  }
  return { jointCount, joints, weights }
}

/** Skins vertices in SIMD, for the layers that turn a skeleton into `follow`. It has to be disposed of. */
export class Rig {
  readonly #arena: Arena = new Arena(scratchHeap())
  readonly #record: RigRecord = this.#arena.record(RigRecord)
  readonly #jointCount: number
  #posed: Float64Array = new Float64Array()

  constructor(positions: ArrayLike<number>, jointCount: number, influences?: Influences) {
    const arena = this.#arena
    const record = this.#record
    const count = positions.length / 3
    const { joints, weights } = completeSkin(count, jointCount, influences)
    this.#jointCount = jointCount
    record.vertexCount = count
    record.maps = arena.bytes(jointCount * AffineRecord.bytes)
    record.rest = arena.words(3 * count + 1)
    record.joints = arena.ints(joints)
    record.weights = arena.floats(weights)
    record.posed = arena.bytes(8 * 3 * count)
    this.reshape(positions)
  }

  /** Replaces the unposed vertices, as morph targets do. */
  reshape(positions: ArrayLike<number>): void {
    this.#record.heap.f32.set(positions, this.#record.rest >> 2)
  }

  /** Takes a column-major 4×4 matrix for each joint. The result is a view, good until any rig is made or this is posed. */
  pose(matrices: Float64Array): Float64Array {
    const record = this.#record
    const { heap, maps, posed, vertexCount } = record
    record.originX = matrices[12]
    record.originY = matrices[13]
    record.originZ = matrices[14]
    for (let i = 0; i < 16 * this.#jointCount; i++) {
      heap.f32[(maps >> 2) + i] = matrices[i] - (i % 16 < 12 ? 0 : matrices[i % 16])
    }
    heap.kernels.poseRig(record.at)
    // Growth of the memory leaves views of it empty.
    if (this.#posed.length === 0) this.#posed = heap.f64.subarray(posed >> 3, (posed >> 3) + 3 * vertexCount)
    return this.#posed
  }

  dispose(): void {
    this.#arena.free()
  }
}
