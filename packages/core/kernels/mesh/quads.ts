// Finds the quads that an exporter cut into triangles. Their sides are the threads; a rigid diagonal would lock them.
import { Floats, Ints } from '../lib/arrays'
import { minus } from '../lib/lanes'
import { KEPT, newBlanks, newFloats, newInts, SCRATCH } from '../lib/memory'
import { dot, fmax, fmin, length, point, unit } from '../lib/point'
import { Input, nextCorner, previousCorner, Surface, triangleOf } from '../records/surface'

/** The corners of a quad are within 25° of square. Those of two equilateral triangles are 30° off. */
const MAX_COSINE: f32 = 0.42
/** A piece with a smaller share of its triangles in quads is not woven along its edges: its quads are chance. */
const WOVEN_SHARE: f32 = 0.6
/** A triangle whose best partner chose another tries its next best. */
const ROUNDS: i32 = 3

/** Sets `diagonalOf` and `biased`. `uvs` holds two for each of the input's vertices, or is null. */
export function findQuads(surface: Surface, input: Input, uvs: Floats | null): void {
  const skews = newFloats(surface.edgeCount, SCRATCH)
  for (let edge = 0; edge < surface.edgeCount; edge++) skews[edge] = measureSkew(surface, input, uvs, edge)
  surface.diagonalOf = newBlanks(surface.triangleCount, KEPT)
  for (let round = 0; round < ROUNDS; round++) pairTriangles(surface, skews)
  dropChanceQuads(surface)
  surface.biased = newInts(surface.edgeCount, KEPT)
  for (let t = 0; t < surface.triangleCount; t++)
    if (surface.diagonalOf[t] >= 0) surface.biased[surface.diagonalOf[t]] = 1
}

/** Joins each two free triangles that are one another's best choice. */
function pairTriangles(surface: Surface, skews: Floats): void {
  const diagonalOf = surface.diagonalOf
  const best = newBlanks(surface.triangleCount, SCRATCH)
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    if (skews[edge] >= MAX_COSINE) continue
    const first = triangleOf(surface.sides[2 * edge])
    const second = triangleOf(surface.sides[2 * edge + 1])
    if (diagonalOf[first] >= 0 || diagonalOf[second] >= 0) continue
    if (best[first] < 0 || skews[edge] < skews[best[first]]) best[first] = edge
    if (best[second] < 0 || skews[edge] < skews[best[second]]) best[second] = edge
  }
  for (let t = 0; t < surface.triangleCount; t++) {
    if (best[t] < 0) continue
    const pair = surface.sides.from(2 * best[t])
    if (best[triangleOf(pair[0])] === best[triangleOf(pair[1])]) diagonalOf[t] = best[t]
  }
}

/** How far from square the quad around an edge is, in space or in the texture, whichever is less. */
function measureSkew(surface: Surface, input: Input, uvs: Floats | null, edge: i32): f32 {
  const first = surface.sides[2 * edge]
  const second = surface.sides[2 * edge + 1]
  if (second < 0) return 1
  const a = input.cornerVertices[first]
  const b = input.cornerVertices[previousCorner(second)]
  const c = input.cornerVertices[nextCorner(first)]
  const d = input.cornerVertices[previousCorner(first)]
  const points = input.points
  const inSpace = skew(points[a], points[b], points[c], points[d])
  return uvs ? fmin(inSpace, skew(flat(uvs, a), flat(uvs, b), flat(uvs, c), flat(uvs, d))) : inSpace
}

function flat(uvs: Floats, vertex: i32): v128 {
  return point(uvs[2 * vertex], uvs[2 * vertex + 1], 0)
}

/** The largest cosine at a corner of a quad; 1 if a side has no length. */
function skew(a: v128, b: v128, c: v128, d: v128): f32 {
  const ab = unit(minus(b, a))
  const bc = unit(minus(c, b))
  const cd = unit(minus(d, c))
  const da = unit(minus(a, d))
  if (length(ab) * length(bc) * length(cd) * length(da) < 0.5) return 1
  return fmax(fmax(abs(dot(ab, bc)), abs(dot(bc, cd))), fmax(abs(dot(cd, da)), abs(dot(da, ab))))
}

function dropChanceQuads(surface: Surface): void {
  const pieceOf: Ints = surface.pieceOf
  const surplus = newFloats(surface.pieceCount, SCRATCH)
  for (let t = 0; t < surface.triangleCount; t++) surplus[pieceOf[t]] += f32(surface.diagonalOf[t] >= 0) - WOVEN_SHARE
  for (let t = 0; t < surface.triangleCount; t++) if (surplus[pieceOf[t]] < 0) surface.diagonalOf[t] = -1
}
