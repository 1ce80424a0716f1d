import type { RemeshedRecord } from '../../generated/records.js'
import { type PinTarget, VertexMap } from '../../mesh/vertex-map.js'
import { reshapeMesh, type WeldedMesh } from '../../mesh/welded-mesh.js'
import { NEGLIGIBLE_WEIGHT } from '../../tolerances.js'
import type { Arena } from '../../wasm/arena.js'
import { Embedding } from './embedding.js'

/** An even mesh that is simulated in place of the user's, which is embedded in it. */
export class ProxyMesh extends VertexMap {
  /** Set by `subdivide`. */
  private embedding!: Embedding

  constructor(given: WeldedMesh, mesh: WeldedMesh, remeshed: RemeshedRecord) {
    super(given, mesh)
    const { heap, vertexOf } = given.input
    for (let particle = 0; particle < mesh.input.particleCount; particle++) {
      const point = this.sources[3 * particle]
      this.weights.set(heap.floats(remeshed.weights + 16 * point, 4), 4 * particle)
      heap.ints(remeshed.sources + 12 * point, 3).forEach((source, k) => {
        this.sources[3 * particle + k] = heap.i32[(vertexOf >> 2) + source]
      })
    }
  }

  override subdivide(arena: Arena, refinement: number, levels: number, smooth: number): Embedding {
    this.embedding = arena.attempt((own) => new Embedding(own, this, refinement, levels, smooth))
    return this.embedding
  }

  /** The particles that carry the vertices, and those that lie among them. */
  override pinTargets(vertices: Int32Array): PinTarget[] {
    const indexOf = new Map(Array.from(vertices, (vertex, index) => [this.welded(vertex), index]))
    const targets = new Map<number, PinTarget['blend']>()
    for (const [node, index] of indexOf) {
      for (const [particle, weight] of this.embedding.particlesUnder(node))
        if (weight > NEGLIGIBLE_WEIGHT) targets.set(particle, [[index, 1]])
    }
    for (let particle = 0; particle < this.mesh.input.particleCount; particle++) {
      const blend: PinTarget['blend'] = this.blendOf(particle).map(([node, share]) => [indexOf.get(node) ?? -1, share])
      if (blend.every(([index]) => index >= 0)) targets.set(particle, blend)
    }
    return Array.from(targets, ([particle, blend]) => ({ particle, blend }))
  }

  override nearest(vertex: number): number {
    return this.embedding.particlesUnder(this.welded(vertex)).sort((a, b) => b[1] - a[1])[0]?.[0] ?? -1
  }

  override spread(distances: Float32Array): Float32Array {
    const least = super.spread(distances)
    const spread = new Float32Array(this.mesh.input.particleCount).map((_, particle) =>
      this.blendOf(particle).reduce((sum, [node, weight]) => sum + weight * least[node], 0),
    )
    const held = Int32Array.from(distances.keys()).filter((vertex) => distances[vertex] === 0)
    for (const { particle } of this.pinTargets(held)) spread[particle] = 0
    return spread
  }

  override reshape(arena: Arena, positions: ArrayLike<number>): void {
    const { sources, weights } = this
    const { heap, particleOf, vertexCount } = this.mesh.input
    const points = new Float64Array(3 * vertexCount).map((_, i) => {
      const particle = Math.max(heap.i32[(particleOf >> 2) + Math.floor(i / 3)], 0)
      const corner = (k: number): number => positions[3 * sources[3 * particle + k] + (i % 3)]
      const towards = (k: number): number => weights[4 * particle + k] * (corner(k) - corner(0))
      return corner(0) + towards(1) + towards(2)
    })
    reshapeMesh(arena, this.mesh, points)
    reshapeMesh(arena, this.given, positions)
    this.embedding.fit()
  }

  /** The particles of the user's mesh that a simulated one lies among, with weights that sum to 1. */
  private blendOf(particle: number): PinTarget['blend'] {
    const corners = [0, 1, 2].filter((k) => this.weights[4 * particle + k] > NEGLIGIBLE_WEIGHT)
    const total = corners.reduce((sum, k) => sum + this.weights[4 * particle + k], 0)
    return corners.map((k) => [this.welded(this.sources[3 * particle + k]), this.weights[4 * particle + k] / total])
  }
}
