// Bending springs hold a curvature vector v, whose length is about the angle of the bend: E = ½ B share (|v| − rest)².
// Between quads, three particles in a row bend like a beam (Villard et al. 2002). Elsewhere two triangles are a hinge
// (Bergou et al. 2006): on a grid's diagonals, hinges would be up to three times too stiff.
import { KeyTable } from '../lib/key-table'
import { minus } from '../lib/lanes'
import { newFloats, SCRATCH } from '../lib/memory'
import { distance, dot, fmax, fmin } from '../lib/point'
import { edgeLength } from '../mesh/areas'
import { Stencils } from '../records/springs'
import { nextCorner, previousCorner, Surface, triangleOf } from '../records/surface'
import { StencilList } from './stencils'

/** A triangle lower than this share of its base has no direction to speak of. */
const SLIVER: f32 = 0.02

/** A beam crosses each end of an edge between two quads, and stands for half of that edge's length. */
export function buildBeams(surface: Surface): Stencils {
  const beams = KeyTable.holding(2 * surface.edgeCount)
  const widths = newFloats(2 * surface.edgeCount, SCRATCH)
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    if (surface.biased[edge] || quadsBeside(surface, edge) < 2) continue
    for (let end = 0; end < 2; end++) {
      const middle = surface.ends[2 * edge + end]
      const a = neighbourInQuad(surface, surface.sides[2 * edge], middle)
      const c = neighbourInQuad(surface, surface.sides[2 * edge + 1], middle)
      if (a === c) continue
      const beam = beams.add(min(a, c), middle, max(a, c))
      widths[beam] += edgeLength(surface, edge) / 2
    }
  }

  const list = StencilList.holding(3, beams.count)
  for (let beam = 0; beam < beams.count; beam++) {
    const row = beams.keys.from(3 * beam)
    const before = distance(surface.rest[row[0]], surface.rest[row[1]])
    const after = distance(surface.rest[row[1]], surface.rest[row[2]])
    if (!(fmin(before, after) > SLIVER * fmax(before, after))) continue
    list.spring((2 * widths[beam]) / (before + after))
    list
      .term(row[1], -1 / before - 1 / after)
      .term(row[0], 1 / before)
      .term(row[2], 1 / after)
  }
  return list.pack(surface)
}

export function buildHinges(surface: Surface): Stencils {
  const list = StencilList.holding(4, surface.edgeCount)
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    const sides = surface.sides.from(2 * edge)
    if (sides[1] < 0 || quadsBeside(surface, edge) === 2) continue
    const a = surface.ends[2 * edge]
    const b = surface.ends[2 * edge + 1]
    const c = surface.apexOf(sides[0])
    const d = surface.apexOf(sides[1])
    const base = minus(surface.rest[b], surface.rest[a])
    const square = dot(base, base)
    const areaC = surface.triangleAreas[triangleOf(sides[0])]
    const areaD = surface.triangleAreas[triangleOf(sides[1])]
    if (!(fmin(areaC, areaD) * 2 > SLIVER * square)) continue
    // Each wing is weighed by the inverse of its height, and balanced at the foot of that height.
    const ofC = sqrt<f32>(square) / (2 * areaC)
    const ofD = sqrt<f32>(square) / (2 * areaD)
    const footC = dot(base, minus(surface.rest[c], surface.rest[a])) / square
    const footD = dot(base, minus(surface.rest[d], surface.rest[a])) / square
    const ofB = -ofC * footC - ofD * footD
    list.spring(square / (areaC + areaD))
    list
      .term(a, -ofB - ofC - ofD)
      .term(b, ofB)
      .term(c, ofC)
      .term(d, ofD)
  }
  return list.pack(surface)
}

/** How many of the triangles along an edge are halves of quads. */
function quadsBeside(surface: Surface, edge: i32): i32 {
  const sides = surface.sides.from(2 * edge)
  const first = i32(surface.diagonalOf[triangleOf(sides[0])] >= 0)
  return sides[1] < 0 ? first : first + i32(surface.diagonalOf[triangleOf(sides[1])] >= 0)
}

/** Going round the quad that holds a side, the particle that follows the side's end at `particle`. */
function neighbourInQuad(surface: Surface, side: i32, particle: i32): i32 {
  const onward = surface.triangles[side] === particle ? previousCorner(side) : nextCorner(side)
  const isDiagonal = surface.edgeOf[onward] === surface.diagonalOf[triangleOf(side)]
  return surface.apexOf(isDiagonal ? surface.twinOf(onward) : side)
}
