import type { Arena } from '../wasm/arena.js'
import { Subdivision } from './subdivision.js'
import { reshapeMesh, type WeldedMesh } from './welded-mesh.js'

/** A particle to pin for a list of vertices, and its place as a blend of theirs: by index in that list, and weight. */
export interface PinTarget {
  particle: number
  blend: [index: number, weight: number][]
}

/** How the user's vertices and the particles of the unrefined surface stand for each other. Here, by welding alone. */
export class VertexMap {
  /** The user's mesh, and the one that is simulated. */
  readonly given: WeldedMesh
  readonly mesh: WeldedMesh
  /** Each particle lies at a blend of three vertices. Its weights take four places. */
  readonly sources: Int32Array
  readonly weights: Float32Array

  constructor(given: WeldedMesh, mesh: WeldedMesh = given) {
    const { heap, particleCount, vertexOf } = mesh.input
    this.given = given
    this.mesh = mesh
    this.sources = new Int32Array(3 * particleCount)
    this.weights = new Float32Array(4 * particleCount)
    for (let particle = 0; particle < particleCount; particle++) {
      this.sources.fill(heap.i32[(vertexOf >> 2) + particle], 3 * particle, 3 * particle + 3)
      this.weights[4 * particle] = 1
    }
  }

  get vertexCount(): number {
    return this.given.input.vertexCount
  }

  /** What has to be held to hold some vertices. A particle is −1 for a vertex that is in no triangle. */
  pinTargets(vertices: Int32Array): PinTarget[] {
    return Array.from(vertices, (vertex, index) => ({ particle: this.welded(vertex), blend: [[index, 1]] }))
  }

  /** The particle that most stands for a vertex, or −1. */
  nearest(vertex: number): number {
    return this.welded(vertex)
  }

  /** Builds the mesh that is drawn, unless that is the input. `refinement` is the address of the cloth's, or 0. */
  subdivide(arena: Arena, refinement: number, levels: number, smooth: number): Subdivision | undefined {
    if (levels + smooth === 0) return undefined
    return arena.attempt((own) => new Subdivision(own, this.mesh, refinement, levels, smooth))
  }

  /** Takes a new rest shape. A bad one changes nothing. */
  reshape(arena: Arena, positions: ArrayLike<number>): void {
    reshapeMesh(arena, this.mesh, positions)
  }

  /** From a distance for each vertex, one for each particle. Where vertices are welded, the least counts. */
  spread(distances: Float32Array): Float32Array {
    const least = new Float32Array(this.given.input.particleCount).fill(Infinity)
    distances.forEach((distance, vertex) => {
      const particle = this.welded(vertex)
      if (distance < least[particle]) least[particle] = distance
    })
    return least
  }

  /** The particle of the user's own mesh that a vertex is welded into, or −1. */
  protected welded(vertex: number): number {
    const { heap, particleOf } = this.given.input
    return heap.i32[(particleOf >> 2) + vertex]
  }
}
