// Wants a finer level wherever a triangle leans from the normals at its corners (Villard et al. 2002). The lean is
// taken as half of the larger turn from the normal at its apex to those at its base: its own normal zigzags along a
// fold that crosses the mesh. A turn is the distance between two unit normals, which for small angles is the angle.

import { Floats, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { distance, fmax, unit } from '../lib/point'
import { Body } from '../records/body'
import { Refinement } from '../records/levels'

/** The threshold grows by this with each level: on a shorter edge, the same lean shows less. */
const LENIENCE: f32 = 1.3
/** A level halves the lean. Its nodes stay until that is a little lower still, or they would come and go. */
const KEEPING_SHARE: f32 = 0.45 / LENIENCE

export function seekCurvature(refinement: Refinement, body: Body, threshold: f32): void {
  const levels = refinement.levels
  const surface = refinement.surface
  measureLeans(refinement, body.positions, refinement.leans)
  for (let t = 0; t < surface.triangleCount; t++) {
    const source = refinement.sourceOf[t]
    let lean = abs(refinement.leans[t] - refinement.restLeans[t])
    for (let above = source; above >= levels.baseTriangles; above = (above - levels.baseTriangles) >> 2)
      lean /= LENIENCE
    if (lean < KEEPING_SHARE * threshold) continue
    for (let k = 0; k < 3; k++) {
      refinement.wantedUntil[refinement.nodeOf[surface.triangles[3 * t + k]]] = refinement.hold
      if (lean > threshold && source < levels.cutCount)
        refinement.wantedUntil[levels.middles[3 * source + k]] = refinement.hold
    }
  }
}

export function measureLeans(refinement: Refinement, points: Points, leans: Floats): void {
  const surface = refinement.surface
  const normals = refinement.normals
  normals.clear(surface.particleCount)
  for (let t = 0; t < surface.triangleCount; t++) {
    const corners = surface.triangles.from(3 * t)
    const normal = unit(areaVector(points, corners))
    for (let k = 0; k < 3; k++) normals.add(corners[k], normal)
  }
  for (let i = 0; i < surface.particleCount; i++) normals[i] = unit(normals[i])
  for (let t = 0; t < surface.triangleCount; t++) {
    const corners = surface.triangles.from(3 * t)
    const apex = normals[corners[2]]
    leans[t] = fmax(distance(apex, normals[corners[0]]), distance(apex, normals[corners[1]])) / 2
  }
}
