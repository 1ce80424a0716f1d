// Bending springs hold a curvature vector v, whose length is about the angle of the bend, with E = ½ B share (|v| − rest)².
// Between quads, three particles in a row bend like a beam (Villard et al. 2002). Elsewhere two triangles are a hinge
// (Bergou et al. 2006): on a grid's diagonals, hinges would be up to three times too stiff.
import { distance, dot } from '../math/points.js'
import { nextCorner, previousCorner, triangleOf, twinSide } from '../mesh/edges.js'
import { KeyTable } from '../mesh/key-table.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Weave } from '../mesh/weave.js'
import { StencilList } from './stencils.js'

/** A triangle lower than this share of its base has no direction to speak of. */
const SLIVER: number = 0.02

export function listBends(weave: Weave, rest: RestShape): StencilList[] {
  const { edges, diagonalOf } = weave
  const beamEdges: number[] = []
  const hingeEdges: number[] = []
  for (let edge = 0; edge < edges.count; edge++) {
    if (edges.sides[2 * edge + 1] < 0) continue
    const first = diagonalOf[triangleOf(edges.sides[2 * edge])]
    const second = diagonalOf[triangleOf(edges.sides[2 * edge + 1])]
    if (first < 0 || second < 0) hingeEdges.push(edge)
    else if (first !== second) beamEdges.push(edge)
  }
  return [listBeams(weave, rest, beamEdges), listHinges(weave, rest, hingeEdges)]
}

/** A beam crosses each end of an edge, and stands for half of its length. */
function listBeams(weave: Weave, { positions }: RestShape, beamEdges: number[]): StencilList {
  const { ends, sides } = weave.edges
  const beams = new KeyTable(2 * beamEdges.length)
  const widths = new Float64Array(2 * beamEdges.length)
  for (const edge of beamEdges) {
    const width = distance(positions, ends[2 * edge], ends[2 * edge + 1]) / 2
    for (let end = 0; end < 2; end++) {
      const middle = ends[2 * edge + end]
      const a = neighbourInQuad(weave, sides[2 * edge], middle)
      const c = neighbourInQuad(weave, sides[2 * edge + 1], middle)
      if (a !== c) widths[beams.add(Math.min(a, c), middle, Math.max(a, c))] += width
    }
  }

  const list = new StencilList(3, beams.count)
  for (let beam = 0; beam < beams.count; beam++) {
    const a = beams.keys[3 * beam]
    const b = beams.keys[3 * beam + 1]
    const c = beams.keys[3 * beam + 2]
    const before = distance(positions, a, b)
    const after = distance(positions, b, c)
    if (!(Math.min(before, after) > SLIVER * Math.max(before, after))) continue
    list.spring((2 * widths[beam]) / (before + after))
    list
      .term(b, -1 / before - 1 / after)
      .term(a, 1 / before)
      .term(c, 1 / after)
  }
  return list
}

/** Going round the quad that holds a side, the particle that follows the side's end at `particle`. */
function neighbourInQuad({ triangles, edges, diagonalOf }: Weave, side: number, particle: number): number {
  const onward = triangles[side] === particle ? previousCorner(side) : nextCorner(side)
  const isDiagonal = edges.edgeOf[onward] === diagonalOf[triangleOf(side)]
  return triangles[previousCorner(isDiagonal ? twinSide(edges, onward) : side)]
}

function listHinges(
  { edges, triangles }: Weave,
  { positions, triangleAreas }: RestShape,
  hingeEdges: number[],
): StencilList {
  const list = new StencilList(4, hingeEdges.length)
  for (const edge of hingeEdges) {
    const a = edges.ends[2 * edge]
    const b = edges.ends[2 * edge + 1]
    const c = triangles[previousCorner(edges.sides[2 * edge])]
    const d = triangles[previousCorner(edges.sides[2 * edge + 1])]
    const square = dot(positions, a, b, b)
    const areaC = triangleAreas[triangleOf(edges.sides[2 * edge])]
    const areaD = triangleAreas[triangleOf(edges.sides[2 * edge + 1])]
    if (!(2 * Math.min(areaC, areaD) > SLIVER * square)) continue
    // Each wing is weighed by the inverse of its height, and balanced at the foot of that height.
    const ofC = Math.sqrt(square) / (2 * areaC)
    const ofD = Math.sqrt(square) / (2 * areaD)
    const ofB = -(ofC * dot(positions, a, b, c) + ofD * dot(positions, a, b, d)) / square
    list.spring(square / (areaC + areaD))
    list
      .term(a, -ofB - ofC - ofD)
      .term(b, ofB)
      .term(c, ofC)
      .term(d, ofD)
  }
  return list
}
