import type { Arena } from '../wasm/arena.js'
import { reshapeMesh, type WeldedMesh } from './welded-mesh.js'

/** A particle that a list of vertices holds, and its place as a blend of theirs: each is an index in that list, and a weight. */
export interface Grip {
  particle: number
  blend: [index: number, weight: number][]
}

/** How the user's vertices and the particles of the unrefined surface stand for each other. Here, by welding alone. */
export class Bond {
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
  grip(vertices: Int32Array): Grip[] {
    return Array.from(vertices, (vertex, index) => ({ particle: this.welded(vertex), blend: [[index, 1]] }))
  }

  /** The particle that most stands for a vertex, or −1. */
  nearest(vertex: number): number {
    return this.welded(vertex)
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
