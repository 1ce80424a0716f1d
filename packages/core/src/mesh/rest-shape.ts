import { area, type Bounds, bounds, distance, median } from '../math/points.js'
import { nextCorner, triangleOf } from './edges.js'
import type { Weave } from './weave.js'

/** The least area of a particle, as a share of the median. A far lighter one would be flung about by its neighbours. */
const AREA_FLOOR: number = 0.1
/** Edges that are enough to judge a mesh's typical length by. */
const SAMPLED_EDGES: number = 1024

/** The measures of a surface at rest, from which masses and stiffnesses come. */
export interface RestShape extends Bounds {
  /** xyz per particle. */
  positions: Float64Array
  triangleAreas: Float64Array
  /** The area that each particle stands for. */
  particleAreas: Float64Array
  /** The typical length of an edge. */
  cell: number
}

export function measureRestShape(weave: Weave, positions: Float64Array): RestShape {
  const { triangles, particleCount } = weave
  const triangleAreas = new Float64Array(triangles.length / 3)
  const particleAreas = new Float64Array(particleCount)
  for (let t = 0; t < triangleAreas.length; t++) {
    triangleAreas[t] = area(positions, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2])
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      particleAreas[triangles[corner]] += triangleAreas[t] * cornerShare(weave, corner)
    }
  }
  const box = bounds(positions)
  const cell = typicalEdge(weave, positions) || box.size
  raiseSmallAreas(particleAreas, cell)
  return { ...box, positions, triangleAreas, particleAreas, cell }
}

/** A quad weighs alike on its four corners, whichever way it was cut. */
function cornerShare({ diagonalOf, edges }: Weave, corner: number): number {
  const diagonal = diagonalOf[triangleOf(corner)]
  if (diagonal < 0) return 1 / 3
  return edges.edgeOf[nextCorner(corner)] === diagonal ? 1 / 2 : 1 / 4
}

function typicalEdge({ edges: { ends, count } }: Weave, positions: Float64Array): number {
  const lengths = new Float32Array(Math.min(count, SAMPLED_EDGES))
  for (let i = 0; i < lengths.length; i++) {
    const edge = Math.floor((i * count) / lengths.length)
    lengths[i] = distance(positions, ends[2 * edge], ends[2 * edge + 1])
  }
  return median(lengths)
}

/** Keeps the total, unless the whole mesh has no area. */
function raiseSmallAreas(areas: Float64Array, cell: number): void {
  const floor = AREA_FLOOR * Math.max(median(areas), 0.01 * cell * cell)
  let total = 0
  let raised = 0
  for (let i = 0; i < areas.length; i++) {
    total += areas[i]
    areas[i] = Math.max(areas[i], floor)
    raised += areas[i]
  }
  const scale = Math.max(total / raised, 0.01)
  for (let i = 0; i < areas.length; i++) areas[i] *= scale
}
