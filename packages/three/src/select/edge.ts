import { Vector3 } from 'three'
import type { Piece } from './pieces.js'
import type { RestMesh } from './rest-mesh.js'

/** How far a vertex lies in some direction: 0 at one end of its piece, and 1 at the other. */
export type Measure = (vertex: number) => number

/** Shares of a piece's height. Heights within `TIE` are equal; `BAND` is its very top; a rim may sag by `RIM_DROP`. */
export const TIE: number = 1e-4
const BAND: number = 0.02
const RIM_DROP: number = 0.2
/** The sine of 45°. A border that falls more steeply is a side, and no longer the top. */
const MAX_SLOPE: number = Math.SQRT1_2

/**
 * The vertices along the top, where `height` says which way is up and `span` is the piece's size that way. That is the
 * highest row of a sheet, the rim of an uneven opening such as a waist, or a narrow band where the top is closed.
 */
export function selectEdge(rest: RestMesh, piece: Piece, height: Measure, span: number): number[] {
  const band = piece.vertices.filter((vertex) => height(vertex) > 1 - BAND)
  const row = band.filter((vertex) => height(vertex) > 1 - TIE)
  const border = findBorder(piece, rest.first.length, height)
  if (!row.some((vertex) => border.has(vertex))) return band

  const at = (vertex: number): Vector3 => new Vector3().fromArray(rest.positions, 3 * vertex)
  const slopeOf = (a: number, b: number): number => (span * Math.abs(height(a) - height(b))) / at(a).distanceTo(at(b))
  const level = (vertex: number): number[] =>
    (border.get(vertex) ?? []).filter((next) => height(next) > 1 - RIM_DROP && slopeOf(vertex, next) < MAX_SLOPE)
  const seeds = band.filter((vertex) => level(vertex).length > 0)
  const rim = new Set(seeds)
  for (const vertex of rim) for (const next of level(vertex)) rim.add(next)
  return [...row, ...rim]
}

/** The neighbours of each vertex along edges that have one triangle, near the top. Seams are not borders. */
function findBorder({ corners }: Piece, vertexCount: number, height: Measure): Map<number, number[]> {
  const opposites = new Map<number, number>()
  for (let i = 0; i < corners.length; i++) {
    const triangle = i - (i % 3)
    const a = corners[i]
    const b = corners[triangle + ((i + 1) % 3)]
    const c = corners[triangle + ((i + 2) % 3)]
    if (a === b || b === c || c === a || Math.max(height(a), height(b)) <= 1 - RIM_DROP) continue
    const edge = Math.min(a, b) * vertexCount + Math.max(a, b)
    // A duplicate triangle has the same opposite corner, and must not make a border edge count as an inner one.
    opposites.set(edge, (opposites.get(edge) ?? c) === c ? c : -1)
  }
  const border = new Map<number, number[]>()
  const link = (from: number, to: number): unknown => border.set(from, [...(border.get(from) ?? []), to])
  for (const [edge, opposite] of opposites) {
    if (opposite < 0) continue
    const a = Math.floor(edge / vertexCount)
    link(a, edge % vertexCount)
    link(edge % vertexCount, a)
  }
  return border
}
