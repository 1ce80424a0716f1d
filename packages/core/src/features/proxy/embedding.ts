import { EmbeddedVertexRecord, EmbeddingRecord, LevelsRecord } from '../../generated/records.js'
import { MAX_DRAWN_TRIANGLES, MAX_LEVELS } from '../../input/limits.js'
import { Subdivision } from '../../mesh/subdivision.js'
import type { VertexMap } from '../../mesh/vertex-map.js'
import type { Arena } from '../../wasm/arena.js'

/** The user's faces are cut until they are about this many cells long, or folds would not show. */
const DRAWN_CELLS: number = 1.5
/** The most drawn triangles for each simulated one. The fine parts of an uneven mesh are cut along with the rest. */
const MAX_DRAWN: number = 24

/** The user's mesh as it is drawn, embedded in the simulated one. */
export class Embedding extends Subdivision {
  private readonly record: EmbeddingRecord
  private readonly proxy: VertexMap
  private readonly host: Subdivision

  constructor(arena: Arena, proxy: VertexMap, refinement: number, levels: number, smooth: number) {
    super(arena, proxy.given, 0, cutsFor(proxy, levels, smooth), smooth)
    const { heap } = arena
    const { particleOf } = proxy.given.input
    this.proxy = proxy
    this.host = new Subdivision(arena, proxy.mesh, refinement, levels, 0)
    this.rest()
    const sources = proxy.sources.map((vertex) => heap.i32[(particleOf >> 2) + vertex])
    this.embedding = arena.build((scratch) => heap.kernels.buildEmbedding(this.host.at, this.at, scratch.ints(sources)))
    this.record = new EmbeddingRecord(heap, this.embedding)
    this.fit()
  }

  /** Follows a change of the rest shape. */
  fit(): void {
    this.rest()
    this.heap.kernels.fitEmbedding(this.embedding)
  }

  /** The unrefined particles under one of the user's own, with their weights; none for −1. */
  particlesUnder(node: number): [particle: number, weight: number][] {
    const { heap, record } = this
    if (node < 0) return []
    const weights = new EmbeddedVertexRecord(heap, record.vertices + node * EmbeddedVertexRecord.bytes).weightsAt
    const sums = new Map<number, number>()
    const { baseCount, corners, cutCount, parents } = new LevelsRecord(heap, this.host.nodes)
    const add = (corner: number, weight: number): void => {
      if (corner < baseCount) sums.set(corner, weight + (sums.get(corner) ?? 0))
      else for (const parent of heap.ints(parents + 8 * corner, 2)) add(parent, weight / 2)
    }
    heap.ints(corners + 12 * (cutCount + heap.i32[(record.triangles >> 2) + node]), 3).forEach((corner, k) => {
      add(corner, heap.f32[weights + k])
    })
    return [...sums]
  }

  /** Places both meshes at rest, about one origin. */
  private rest(): void {
    const { given, mesh } = this.proxy
    const [x, y, z] = (['originX', 'originY', 'originZ'] as const).map((axis) => mesh.input[axis] - given.input[axis])
    this.heap.kernels.restSubdivision(this.at, given.surface.at, 0, 0, 0)
    this.heap.kernels.restSubdivision(this.host.at, mesh.surface.at, x, y, z)
  }
}

function cutsFor({ given, mesh }: VertexMap, levels: number, smooth: number): number {
  const { faceCount, heap } = given.input
  const wanted = Math.log2(heap.kernels.typicalSpan(given.surface.at) / (DRAWN_CELLS * mesh.surface.cell)) + levels
  const room = Math.min(MAX_DRAWN * mesh.surface.triangleCount * 4 ** levels, MAX_DRAWN_TRIANGLES / 4 ** smooth)
  return Math.max(0, Math.min(Math.ceil(wanted), Math.floor(Math.log2(room / faceCount) / 2), MAX_LEVELS) || 0)
}
