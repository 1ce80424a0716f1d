// Two soft diagonals across each quad. Their shares make the shear modulus the same for a quad of any shape.
import { TINY } from '../lib/lanes'
import { distance, smaller } from '../lib/point'
import { areaBeside } from '../mesh/areas'
import { Stencils } from '../records/springs'
import { Surface, triangleOf } from '../records/surface'
import { StencilList } from './stencils'

/** A needle of a quad would otherwise get a rigid diagonal. */
const MAX_SHARE: f32 = 20

export function buildDiagonals(surface: Surface): Stencils {
  const list = StencilList.holding(2, 2 * surface.triangleCount)
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    if (!surface.biased[edge]) continue
    const sides = surface.sides.from(2 * edge)
    const area = areaBeside(surface, edge)
    addDiagonal(list, surface, surface.ends[2 * edge], surface.ends[2 * edge + 1], area)
    if (surface.diagonalOf[triangleOf(sides[0])] !== edge) continue
    addDiagonal(list, surface, surface.apexOf(sides[0]), surface.apexOf(sides[1]), area)
  }
  return list.pack(surface)
}

function addDiagonal(list: StencilList, surface: Surface, a: i32, b: i32, area: f32): void {
  const length = distance(surface.rest[a], surface.rest[b])
  list
    .spring(smaller(MAX_SHARE, (length * length) / (2 * area + TINY)))
    .term(a, -1)
    .term(b, 1)
}
