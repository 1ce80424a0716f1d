// Builds every level ahead of time.
import { Ints } from '../lib/arrays'
import { groupByKey } from '../lib/groups'
import { KeyTable } from '../lib/key-table'
import { KEPT, keepInts, newBlanks, newFloats, newInts, newPoints, newRecord, padded } from '../lib/memory'
import { edgeLength } from '../mesh/areas'
import { Levels, Refinement } from '../records/levels'
import { Surface } from '../records/surface'

export function buildRefinement(base: Surface, depth: i32): Refinement {
  const edges = edgeTable(base.triangleCount, depth)
  const levels = subdivide(base.baseFirst, base.triangleCount, base.particleCount, depth, edges)
  const uses = groupByKey(levels.middles, 3 * levels.cutCount, levels.nodeCount)
  const refinement = newRecord<Refinement>(KEPT)
  refinement.levels = levels
  refinement.base = base
  refinement.useStarts = keepInts(uses.starts, levels.nodeCount + 1)
  refinement.uses = keepInts(uses.items, 3 * levels.cutCount)
  refinement.particleOf = newBlanks(levels.nodeCount, KEPT)
  refinement.wantedUntil = newInts(levels.nodeCount, KEPT)
  refinement.removedAt = newInts(levels.nodeCount, KEPT)
  refinement.keptUntil = newInts(levels.nodeCount, KEPT)
  refinement.planned = newInts(levels.nodeCount, KEPT)
  refinement.stack = newInts(levels.nodeCount, KEPT)
  refinement.leans = newFloats(levels.finestCount, KEPT)
  refinement.normals = newPoints(padded(levels.nodeCount), KEPT)
  for (let i = 0; i < base.particleCount; i++) refinement.particleOf[i] = i
  return refinement
}

/** Chooses each triangle's base, once and for all: a quad's diagonal, or else the longest side. */
export function chooseBases(surface: Surface): void {
  const corners = newInts(3 * surface.triangleCount, KEPT)
  for (let t = 0; t < surface.triangleCount; t++) {
    const edges = surface.edgeOf.from(3 * t)
    let base = 0
    for (let k = 1; k < 3; k++) {
      const longer = edgeLength(surface, edges[k]) > edgeLength(surface, edges[base])
      if (surface.diagonalOf[t] < 0 ? longer : edges[k] === surface.diagonalOf[t]) base = k
    }
    for (let k = 0; k < 3; k++) corners[3 * t + k] = surface.triangles[3 * t + ((base + k) % 3)]
  }
  surface.baseFirst = corners
}

/** Room for the edges of all the triangles that can be cut. */
export function edgeTable(triangleCount: i32, depth: i32): KeyTable {
  return KeyTable.holding(triangleCount * ((1 << (2 * depth)) - 1))
}

/** The node on an edge is `pointCount` plus the edge's number in `edges`. */
export function subdivide(triangles: Ints, count: i32, pointCount: i32, depth: i32, edges: KeyTable): Levels {
  const levels = newRecord<Levels>(KEPT)
  levels.baseCount = pointCount
  levels.baseTriangles = count
  levels.cutCount = (count * ((1 << (2 * depth)) - 1)) / 3
  levels.triangleCount = count + 4 * levels.cutCount
  levels.corners = newInts(3 * levels.triangleCount, KEPT)
  levels.middles = newInts(3 * levels.cutCount, KEPT)
  for (let corner = 0; corner < 3 * count; corner++) levels.corners[corner] = triangles[corner]
  for (let t = 0; t < levels.cutCount; t++) {
    const a = levels.corners[3 * t]
    const b = levels.corners[3 * t + 1]
    const c = levels.corners[3 * t + 2]
    const ab = pointCount + edges.add(min(a, b), max(a, b), 0)
    const ca = pointCount + edges.add(min(c, a), max(c, a), 0)
    const bc = pointCount + edges.add(min(b, c), max(b, c), 0)
    const quarters = levels.corners.from(3 * levels.quarter(t, 0))
    levels.middles.setThree(t, ab, ca, bc)
    quarters.setThree(0, ab, c, ca)
    quarters.setThree(1, a, ab, ca)
    quarters.setThree(2, ab, b, bc)
    quarters.setThree(3, c, ab, bc)
  }

  levels.nodeCount = pointCount + edges.count
  levels.parents = newInts(2 * levels.nodeCount, KEPT)
  for (let i = 0; i < 2 * edges.count; i++) levels.parents[2 * pointCount + i] = edges.keys[3 * (i >> 1) + (i & 1)]
  return levels
}
