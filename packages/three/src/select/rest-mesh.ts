import { type BufferGeometry, Matrix4 } from 'three'

/** A cloth's input, as pin selectors see it. */
export class RestMesh {
  readonly geometry: BufferGeometry
  /** xyz per vertex, in the geometry's own frame. */
  readonly positions: Float64Array
  /** Three vertices for each triangle. */
  readonly corners: ArrayLike<number>
  /** The vertices that some triangle uses, in order. */
  readonly used: number[] = []
  /** For each vertex, the first of its copies along a seam; one that is in use, if any is. */
  readonly first: Uint32Array
  /** The mesh's world matrix at the start, which says where its top is. */
  readonly matrix: Matrix4 = new Matrix4()
  /** The named selections made so far. */
  readonly named: Map<string, Uint32Array> = new Map()

  /** `welded` are the core's positions, in which the copies of a vertex agree to the bit. */
  constructor(geometry: BufferGeometry, positions: Float64Array, welded: Float32Array, matrix: Matrix4) {
    const count = positions.length / 3
    this.geometry = geometry
    this.positions = positions
    this.corners = geometry.index?.array ?? new Uint32Array(count).map((_, i) => i)
    const isUsed = new Uint8Array(count)
    for (let i = 0; i < this.corners.length; i++) isUsed[this.corners[i]] = 1
    for (let vertex = 0; vertex < count; vertex++) if (isUsed[vertex]) this.used.push(vertex)
    this.first = findFirstCopies(welded, isUsed)
    this.orient(matrix)
  }

  orient(matrix: Matrix4): void {
    this.matrix.copy(matrix)
    this.named.clear()
  }

  /** The given vertices and their copies along seams, sorted, each once. */
  withCopies(vertices: Iterable<number>): Uint32Array {
    const chosen = new Uint8Array(this.first.length)
    for (const vertex of vertices) chosen[this.first[vertex]] = 1
    return this.first.map((_, vertex) => vertex).filter((vertex) => chosen[this.first[vertex]])
  }

  /** xyz of some vertices out of `points`. Copies get the very same numbers, so that no seam opens. */
  gather(points: ArrayLike<number>, vertices: Uint32Array): Float64Array {
    return new Float64Array(3 * vertices.length).map((_, i) => points[3 * this.first[vertices[(i / 3) | 0]] + (i % 3)])
  }
}

/** A hash table with linear probing over the points' bits; a `Map` of strings would outlast the core's whole set-up. */
function findFirstCopies(points: Float32Array, isUsed: Uint8Array): Uint32Array {
  const bits = new Int32Array(points.buffer, points.byteOffset, points.length)
  const first = new Uint32Array(points.length / 3).map((_, vertex) => vertex)
  const shift = Math.clz32(2 * first.length)
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1)
  const same = (a: number, b: number): boolean =>
    bits[3 * a] === bits[3 * b] && bits[3 * a + 1] === bits[3 * b + 1] && bits[3 * a + 2] === bits[3 * b + 2]
  const vertices = [...first.filter((vertex) => isUsed[vertex]), ...first.filter((vertex) => !isUsed[vertex])]
  for (const vertex of vertices) {
    let slot = mix(mix(mix(0, bits[3 * vertex]), bits[3 * vertex + 1]), bits[3 * vertex + 2]) >>> shift
    while (slots[slot] >= 0 && !same(slots[slot], vertex)) slot = (slot + 1) % slots.length
    if (slots[slot] < 0) slots[slot] = vertex
    first[vertex] = slots[slot]
  }
  return first
}

/** Fibonacci hashing: the factor is 2³² over the golden ratio. */
function mix(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ word ^ (word >>> 16), 0x9e3779b1)
}
