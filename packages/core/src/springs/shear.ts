// Two soft diagonals across each quad. Their shares make the shear modulus the same for a quad of any shape.
import { dot } from '../math/points.js'
import { previousCorner, triangleOf } from '../mesh/edges.js'
import type { RestShape } from '../mesh/rest-shape.js'
import type { Weave } from '../mesh/weave.js'
import { StencilList } from './stencils.js'

/** A needle of a quad would otherwise get a rigid diagonal. */
const MAX_SHARE: number = 20

export function listDiagonals({ diagonalOf, edges, triangles }: Weave, rest: RestShape): StencilList {
  const list = new StencilList(2, diagonalOf.length)
  const add = (a: number, b: number, area: number): void => {
    const share = area > 0 ? Math.min(dot(rest.positions, a, b, b) / (2 * area), MAX_SHARE) : MAX_SHARE
    list.spring(share).term(a, -1).term(b, 1)
  }
  for (let triangle = 0; triangle < diagonalOf.length; triangle++) {
    const edge = diagonalOf[triangle]
    if (edge < 0 || triangleOf(edges.sides[2 * edge]) !== triangle) continue
    const across = edges.sides[2 * edge + 1]
    const area = rest.triangleAreas[triangle] + rest.triangleAreas[triangleOf(across)]
    add(edges.ends[2 * edge], edges.ends[2 * edge + 1], area)
    add(triangles[previousCorner(edges.sides[2 * edge])], triangles[previousCorner(across)], area)
  }
  return list
}
