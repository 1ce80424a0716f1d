// Wants the next level wherever a triangle leans from the normals at its corners (Villard et al. 2002). A lean is the
// distance between two unit normals, which for small angles is the angle.
import { areaVector } from '../cloth/air'
import { Floats, Points } from '../lib/arrays'
import { minus } from '../lib/lanes'
import { dot, larger, unit } from '../lib/point'
import { Body } from '../records/body'
import { Refinement } from '../records/levels'

/** A level halves the lean. Its nodes stay until it has halved once more, or they would come and go. */
const KEEPING_SHARE: f32 = 0.3

export function seekCurvature(refinement: Refinement, body: Body, threshold: f32): void {
  const levels = refinement.levels
  const surface = refinement.surface
  measureLeans(refinement, body.positions, refinement.leans)
  for (let t = 0; t < surface.triangleCount; t++) {
    const lean = abs(refinement.leans[t] - refinement.restLeans[t])
    if (lean < KEEPING_SHARE * threshold) continue
    const source = refinement.sourceOf[t]
    for (let k = 0; k < 3; k++) {
      refinement.heldUntil[refinement.nodeOf[surface.triangles[3 * t + k]]] = refinement.hold
      if (lean > threshold && source < levels.cutCount)
        refinement.heldUntil[levels.middles[3 * source + k]] = refinement.hold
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
    refinement.faceNormals[t] = normal
    for (let k = 0; k < 3; k++) normals.add(corners[k], normal)
  }
  for (let i = 0; i < surface.particleCount; i++) normals[i] = unit(normals[i])
  for (let t = 0; t < surface.triangleCount; t++) {
    let square: f32 = 0
    for (let k = 0; k < 3; k++) {
      const difference = minus(refinement.faceNormals[t], normals[surface.triangles[3 * t + k]])
      square = larger(square, dot(difference, difference))
    }
    leans[t] = sqrt<f32>(square)
  }
}
