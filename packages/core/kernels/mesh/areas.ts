import { Floats } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { KEPT, newFloats, newInts, SCRATCH } from '../lib/memory'
import { clamp, distance, fmax, length } from '../lib/point'
import { selectAt } from '../lib/select'
import { nextCorner, Surface, triangleOf } from '../records/surface'

/** The least area of a particle, as a share of the median. A far lighter one would be flung about by its neighbours. */
const AREA_FLOOR: f32 = 0.1
/** Keeps a mesh of many collapsed edges from asking for every substep that there is. */
const MIN_NARROWNESS: f32 = 0.05

export function measureAreas(surface: Surface): void {
  measureCell(surface)
  spreadAreas(surface, 0)
}

/** With a `minArea` of 0, that is taken from the median. */
export function spreadAreas(surface: Surface, minArea: f32): void {
  surface.minArea = minArea
  surface.triangleAreas = newFloats(surface.triangleCount, KEPT)
  surface.particleAreas = newFloats(surface.particleCount, KEPT)
  for (let t = 0; t < surface.triangleCount; t++) {
    const area = length(areaVector(surface.rest, surface.triangles.from(3 * t))) / 2
    surface.triangleAreas[t] = area
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      surface.particleAreas[surface.triangles[corner]] += area * cornerShare(surface, corner)
    }
  }
  if (minArea === 0) chooseMinArea(surface)
  raiseSmallAreas(surface)
}

function measureCell(surface: Surface): void {
  const lengths = newFloats(surface.edgeCount, SCRATCH)
  for (let edge = 0; edge < surface.edgeCount; edge++) lengths[edge] = edgeLength(surface, edge)
  surface.cell = fmax(median(lengths, surface.edgeCount), 1e-9)
  // In a grid, a third of the edges are short sides.
  selectAt(lengths, newInts(surface.edgeCount, SCRATCH), 0, surface.edgeCount >> 2, surface.edgeCount)
  surface.narrowness = clamp((2 * lengths[surface.edgeCount >> 2]) / surface.cell, MIN_NARROWNESS, 1)
}

/** The longest side of a triangle, as a mean over the surface's area. */
export function typicalSpan(surface: Surface): f32 {
  let sum: f32 = 0
  let total: f32 = 0
  for (let t = 0; t < surface.triangleCount; t++) {
    const area = length(areaVector(surface.rest, surface.triangles.from(3 * t)))
    let longest: f32 = 0
    for (let k = 0; k < 3; k++) longest = fmax(longest, edgeLength(surface, surface.edgeOf[3 * t + k]))
    sum += area * longest
    total += area
  }
  return sum / total
}

export function edgeLength(surface: Surface, edge: i32): f32 {
  return distance(surface.rest[surface.ends[2 * edge]], surface.rest[surface.ends[2 * edge + 1]])
}

/** The area of the one or two triangles along an edge. */
export function areaBeside(surface: Surface, edge: i32): f32 {
  const second = surface.sides[2 * edge + 1]
  const first = surface.triangleAreas[triangleOf(surface.sides[2 * edge])]
  return second < 0 ? first : first + surface.triangleAreas[triangleOf(second)]
}

/** A quad weighs alike on its four corners, whichever way it was cut. */
function cornerShare(surface: Surface, corner: i32): f32 {
  const diagonal = surface.diagonalOf[triangleOf(corner)]
  if (diagonal < 0) return 1.0 / 3
  return surface.edgeOf[nextCorner(corner)] === diagonal ? 0.5 : 0.25
}

function chooseMinArea(surface: Surface): void {
  const sorted = newFloats(surface.particleCount, SCRATCH)
  for (let i = 0; i < surface.particleCount; i++) sorted[i] = surface.particleAreas[i]
  surface.minArea = AREA_FLOOR * fmax(median(sorted, surface.particleCount), 0.01 * surface.cell * surface.cell)
}

/** Keeps the total, unless the whole mesh has no area. */
function raiseSmallAreas(surface: Surface): void {
  const count = surface.particleCount
  const areas = surface.particleAreas
  let total: f64 = 0
  let raised: f64 = 0
  for (let i = 0; i < count; i++) {
    total += areas[i]
    areas[i] = fmax(areas[i], surface.minArea)
    raised += areas[i]
  }
  const scale = fmax(f32(total / raised), 0.01)
  for (let i = 0; i < count; i++) areas[i] *= scale
}

/** Reorders the values. */
function median(values: Floats, count: i32): f32 {
  selectAt(values, newInts(count, SCRATCH), 0, count >> 1, count)
  return values[count >> 1]
}
