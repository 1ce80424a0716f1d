// Finds the quads that an exporter cut into triangles. Their sides are the threads; a rigid diagonal would lock them.
import { type Coordinates, cosine } from '../math/points.js'
import { nextCorner, previousCorner, triangleOf } from './edges.js'
import type { Topology } from './topology.js'

/** The corners of a quad are within 25° of square. Those of two equilateral triangles are 30° off. */
const MAX_COSINE: number = 0.42
/** A piece with a smaller share of its triangles in quads is not woven along its edges: its quads are chance. */
const WOVEN_SHARE: number = 0.6
/** A triangle whose best partner chose another tries its next best. */
const ROUNDS: number = 3

/** For each triangle, the edge that is the diagonal of its quad, or −1. */
export function findQuads(topology: Topology, rest: Coordinates, uvs?: Coordinates): Int32Array {
  const { edges } = topology
  const skews = measureSkews(topology, rest, uvs)
  const diagonalOf = new Int32Array(topology.pieceOf.length).fill(-1)
  const best = new Int32Array(diagonalOf.length)
  let open = new Int32Array(edges.count).map((_, edge) => edge).filter((edge) => skews[edge] < MAX_COSINE)
  const beside = (edge: number, side: number): number => triangleOf(edges.sides[2 * edge + side])

  for (let round = 0; round < ROUNDS && open.length > 0; round++) {
    best.fill(-1)
    for (const edge of open) {
      for (let side = 0; side < 2; side++) {
        const triangle = beside(edge, side)
        if (best[triangle] < 0 || skews[edge] < skews[best[triangle]]) best[triangle] = edge
      }
    }
    for (const edge of open) {
      if (best[beside(edge, 0)] !== edge || best[beside(edge, 1)] !== edge) continue
      diagonalOf[beside(edge, 0)] = diagonalOf[beside(edge, 1)] = edge
    }
    open = open.filter((edge) => diagonalOf[beside(edge, 0)] < 0 && diagonalOf[beside(edge, 1)] < 0)
  }
  dropChanceQuads(topology, diagonalOf)
  return diagonalOf
}

/** For each edge, how far from square the quad around it is, in space or in the texture, whichever is less. */
function measureSkews(
  { edges, triangles, cornerVertices }: Topology,
  rest: Coordinates,
  uvs?: Coordinates,
): Float32Array {
  const skews = new Float32Array(edges.count).fill(1)
  const flat = uvs && flatten(uvs)
  for (let edge = 0; edge < edges.count; edge++) {
    const first = edges.sides[2 * edge]
    const second = edges.sides[2 * edge + 1]
    if (second < 0) continue
    skews[edge] = skew(rest, triangles, first, second)
    if (flat && skews[edge] > 0) skews[edge] = Math.min(skews[edge], skew(flat, cornerVertices, first, second))
  }
  return skews
}

/** The largest cosine at a corner of the quad around two sides, or 1 if that is too large to matter. */
function skew(points: Coordinates, corners: Int32Array, first: number, second: number): number {
  const a = corners[first]
  const b = corners[previousCorner(second)]
  const c = corners[nextCorner(first)]
  const d = corners[previousCorner(first)]
  const atD = Math.abs(cosine(points, d, c, a))
  if (!(atD < MAX_COSINE)) return 1
  const others = Math.max(
    Math.abs(cosine(points, a, d, b)),
    Math.abs(cosine(points, b, a, c)),
    Math.abs(cosine(points, c, b, d)),
  )
  return others < MAX_COSINE ? Math.max(atD, others) : 1
}

function flatten(uvs: Coordinates): Float64Array {
  const points = new Float64Array(1.5 * uvs.length)
  for (let i = 0; i < uvs.length; i++) points[i + (i >> 1)] = uvs[i]
  return points
}

function dropChanceQuads({ pieceOf, pieceCount }: Topology, diagonalOf: Int32Array): void {
  const surplus = new Float64Array(pieceCount)
  for (let t = 0; t < pieceOf.length; t++) surplus[pieceOf[t]] += Number(diagonalOf[t] >= 0) - WOVEN_SHARE
  for (let t = 0; t < pieceOf.length; t++) if (surplus[pieceOf[t]] < 0) diagonalOf[t] = -1
}
