import { LevelsRecord, SubdivisionRecord } from '../generated/records.js'
import { MAX_DRAWN_TRIANGLES } from '../input/limits.js'
import { checkCount } from '../input/mesh.js'
import type { DrawnMesh } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import type { WeldedMesh } from './welded-mesh.js'

/** The drawn mesh of a cloth that is refined or smoothed. */
export class Subdivision extends SubdivisionRecord {
  readonly arena: Arena
  /** The address of its `Embedding`, if it is embedded in a proxy mesh. */
  embedding: number = 0
  private readonly depth: number
  private readonly levels: LevelsRecord

  /** `refinement` is the address of the cloth's, or 0. */
  constructor(arena: Arena, { input, surface }: WeldedMesh, refinement: number, levels: number, smooth: number) {
    const { heap } = arena
    super(
      heap,
      arena.build(() => heap.kernels.buildSubdivision(input.at, surface.at, refinement, levels + smooth)),
    )
    this.arena = arena
    this.smooth = smooth
    this.depth = levels + smooth
    this.levels = new LevelsRecord(heap, this.vertices)
  }

  get vertexCount(): number {
    return this.levels.nodeCount
  }

  describe(): DrawnMesh {
    const { baseCount, corners, cutCount, heap, nodeCount, parents, triangleCount } = this.levels
    return {
      levels: this.depth,
      vertexCount: nodeCount,
      parents: new Uint32Array(heap.ints(parents, 2 * nodeCount).subarray(2 * baseCount)),
      indices: new Uint32Array(heap.ints(corners, 3 * triangleCount).subarray(3 * cutCount)),
    }
  }
}

export function checkDrawnSize(faceCount: number, levels: number, smooth: number): void {
  const subject = `With refine.levels ${levels} and smooth ${smooth}, the mesh would be drawn with`
  checkCount(subject, faceCount * 4 ** (levels + smooth), 'triangles', MAX_DRAWN_TRIANGLES)
}
