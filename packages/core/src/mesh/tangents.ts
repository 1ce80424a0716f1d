import { TangentsRecord } from '../generated/records.js'
import { Arena } from '../wasm/arena.js'
import { scratchHeap } from '../wasm/scratch-heap.js'

/** A mesh at rest: xyz per vertex, xyzw per tangent, and three vertices per triangle. */
export interface TangentMesh {
  positions: ArrayLike<number>
  normals?: ArrayLike<number>
  tangents: ArrayLike<number>
  indices: ArrayLike<number>
}

/** Carries a mesh's tangents along as it deforms, for the layers that draw. It has to be disposed of. */
export class Tangents {
  readonly #arena: Arena = new Arena(scratchHeap())
  readonly #record: TangentsRecord = this.#arena.record(TangentsRecord)
  #carried: Float32Array = new Float32Array()

  constructor({ positions, normals = [], tangents, indices }: TangentMesh) {
    const arena = this.#arena
    const record = this.#record
    const count = positions.length / 3
    record.vertexCount = count
    record.positions = arena.words(3 * count + 1)
    record.normals = arena.words(3 * count + 1)
    record.ends = arena.words(2 * count)
    record.weights = arena.points(count)
    record.tangents = arena.floats(tangents)
    this.#write(positions, normals)
    arena.build((scratch) => arena.heap.kernels.bindTangents(record.at, scratch.ints(indices), indices.length))
  }

  /** Fills `out` with the tangents of the mesh in another shape, whose `normals` have unit length. */
  carry(positions: ArrayLike<number>, normals: ArrayLike<number>, out: Float32Array): void {
    const { heap, at, tangents, vertexCount } = this.#record
    this.#write(positions, normals)
    heap.kernels.carryTangents(at)
    // Growth of the memory leaves views of it empty.
    if (this.#carried.length === 0) this.#carried = heap.floats(tangents, 4 * vertexCount)
    out.set(this.#carried)
  }

  dispose(): void {
    this.#arena.free()
  }

  #write(positions: ArrayLike<number>, normals: ArrayLike<number>): void {
    const record = this.#record
    record.heap.f32.set(positions, record.positions >> 2)
    record.heap.f32.set(normals, record.normals >> 2)
  }
}
