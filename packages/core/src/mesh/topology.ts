// From the input's vertices and faces to a clean surface of particles.
import type { CheckedMesh } from '../input/mesh.js'
import type { Coordinates } from '../math/points.js'
import { type Edges, findEdges } from './edges.js'
import { KeyTable } from './key-table.js'
import { orient } from './orient.js'
import type { Welds } from './weld.js'

export interface Topology {
  particleCount: number
  /** The particle of each input vertex; −1 for one that is in no triangle. */
  particleOf: Int32Array
  /** An input vertex of each particle. */
  vertexOf: Int32Array
  /** Three distinct particles each, none repeated, and wound alike within a piece. */
  triangles: Int32Array
  /** The input vertex at each corner. */
  cornerVertices: Int32Array
  edges: Edges
  pieceOf: Int32Array
  pieceCount: number
  /** For each input vertex, −1 if all of its faces wind against the surface, and else 1. */
  sides: Float32Array
}

export function buildTopology({ indices }: CheckedMesh, welds: Welds): Topology {
  const { cornerVertices, triangleOfFace } = distinctFaces(indices, welds.pointOf)
  const { particleOf, vertexOf } = numberParticles(cornerVertices, welds)
  const triangles = new Int32Array(cornerVertices.length)
  for (let i = 0; i < triangles.length; i++) triangles[i] = particleOf[cornerVertices[i]]

  let edges = findEdges(triangles)
  const { pieceOf, pieceCount, reversed } = orient(triangles, edges)
  if (reversed.includes(1)) {
    reverse(triangles, reversed)
    reverse(cornerVertices, reversed)
    edges = findEdges(triangles)
  }
  const sides = findSides(indices, particleOf, triangles, triangleOfFace)
  const particleCount = vertexOf.length
  return { particleCount, particleOf, vertexOf, triangles, cornerVertices, edges, pieceOf, pieceCount, sides }
}

/** The places of the particles, from those of the input's vertices. */
export function particlePositions({ vertexOf }: Pick<Topology, 'vertexOf'>, positions: Coordinates): Float64Array {
  const places = new Float64Array(3 * vertexOf.length)
  for (let i = 0; i < vertexOf.length; i++) {
    for (let axis = 0; axis < 3; axis++) places[3 * i + axis] = positions[3 * vertexOf[i] + axis]
  }
  return places
}

/** Drops the faces that welding collapsed, and repeats of either winding. */
function distinctFaces(
  indices: Int32Array,
  pointOf: Int32Array,
): { cornerVertices: Int32Array; triangleOfFace: Int32Array } {
  const triangleOfFace = new Int32Array(indices.length / 3).fill(-1)
  const cornerVertices = new Int32Array(indices.length)
  const seen = new KeyTable(triangleOfFace.length)
  for (let face = 0; face < triangleOfFace.length; face++) {
    const a = pointOf[indices[3 * face]]
    const b = pointOf[indices[3 * face + 1]]
    const c = pointOf[indices[3 * face + 2]]
    if (a === b || b === c || c === a) continue
    const known = seen.count
    triangleOfFace[face] = seen.add(Math.min(a, b, c), Math.max(a, b, c), a + b + c)
    if (seen.count > known) for (let k = 0; k < 3; k++) cornerVertices[3 * known + k] = indices[3 * face + k]
  }
  return { cornerVertices: cornerVertices.slice(0, 3 * seen.count), triangleOfFace }
}

/** A point is a particle if a triangle is left that uses it. */
function numberParticles(cornerVertices: Int32Array, welds: Welds): Pick<Topology, 'particleOf' | 'vertexOf'> {
  const numbers = new Int32Array(welds.count).fill(-1)
  for (let i = 0; i < cornerVertices.length; i++) numbers[welds.pointOf[cornerVertices[i]]] = 0
  let count = 0
  for (let point = 0; point < welds.count; point++) if (numbers[point] === 0) numbers[point] = count++
  return {
    particleOf: welds.pointOf.map((point) => (point < 0 ? -1 : numbers[point])),
    vertexOf: welds.vertexOf.filter((_, point) => numbers[point] >= 0),
  }
}

function reverse(corners: Int32Array, reversed: Uint8Array): void {
  for (let t = 0; t < reversed.length; t++) if (reversed[t]) corners.subarray(3 * t, 3 * t + 3).reverse()
}

function findSides(indices: Int32Array, particleOf: Int32Array, triangles: Int32Array, kept: Int32Array): Float32Array {
  const sides = new Float32Array(particleOf.length)
  for (let face = 0; face < kept.length; face++) {
    if (kept[face] < 0) continue
    const at = 3 * kept[face]
    const given = ascends(
      particleOf[indices[3 * face]],
      particleOf[indices[3 * face + 1]],
      particleOf[indices[3 * face + 2]],
    )
    const side = given === ascends(triangles[at], triangles[at + 1], triangles[at + 2]) ? 1 : -1
    for (let k = 3 * face; k < 3 * face + 3; k++) if (sides[indices[k]] !== 1) sides[indices[k]] = side
  }
  return sides.map((side) => side || 1)
}

/** Whether three distinct numbers are in rising order, once they are rotated to start at the least. */
function ascends(a: number, b: number, c: number): boolean {
  return Number(a < b) + Number(b < c) + Number(c < a) === 2
}
