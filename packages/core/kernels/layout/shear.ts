// Two soft diagonals across each quad. Their shares make the shear modulus the same for a quad of any shape.

import { distance, fmin } from '../lib/point'
import { areaBeside, edgeLength } from '../mesh/areas'
import { Stencils } from '../records/springs'
import { Surface, triangleOf } from '../records/surface'
import { TINY } from '../records/tolerances'
import { StencilList } from './stencils'

/** The most stiffness of a diagonal, as a multiple of the fabric's. A very thin quad would else get a rigid one. */
const MAX_SHARE: f32 = 20

export function buildDiagonals(surface: Surface): Stencils {
  const list = StencilList.holding(2, 2 * surface.triangleCount)
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    if (!surface.biased[edge]) continue
    const sides = surface.sides.from(2 * edge)
    const area = areaBeside(surface, edge)
    const length = edgeLength(surface, edge)
    if (surface.diagonalOf[triangleOf(sides[0])] !== edge) {
      // Between two levels, an edge on the bias has no other across it, and bears the shear beside it alone.
      addDiagonal(list, surface.ends[2 * edge], surface.ends[2 * edge + 1], (2 * area) / (length * length + TINY))
      continue
    }
    const across = distance(surface.rest[surface.apexOf(sides[0])], surface.rest[surface.apexOf(sides[1])])
    addDiagonal(list, surface.ends[2 * edge], surface.ends[2 * edge + 1], (length * length) / (2 * area + TINY))
    addDiagonal(list, surface.apexOf(sides[0]), surface.apexOf(sides[1]), (across * across) / (2 * area + TINY))
  }
  return list.pack(surface)
}

function addDiagonal(list: StencilList, a: i32, b: i32, share: f32): void {
  list.spring(fmin(MAX_SHARE, share)).term(a, -1).term(b, 1)
}
