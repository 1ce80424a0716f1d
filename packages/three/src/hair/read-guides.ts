import { MathUtils, Vector3, type Vector3Like } from 'three'
import { DraperyError, invalid, type Vec3 } from '#core'
import { flatten, MAX_POINTS, POINTS_PER_TURN, resample, USUAL_POINTS } from './polyline.js'
import type { HairGuide, HairGuides, Strands } from './types.js'

/** A curve is read at twice the points that a guide can have. */
const CURVE_DIVISIONS: number = 2 * MAX_POINTS

function checkGuideCount(count: number, limit: number): void {
  if (count === 0) throw new DraperyError('invalid-value', 'guides is empty; give at least one, or leave it out.')
  if (count > limit) throw new DraperyError('limit-exceeded', `There are ${count} guides, but the limit is ${limit}.`)
}

function readPoint(point: Vector3Like | Vec3, name: () => string): Vector3 {
  const [x, y, z] = Array.isArray(point) ? point : ['x', 'y', 'z'].map((axis) => Object(point)[axis])
  if (![x, y, z].every(Number.isFinite)) throw invalid(name(), `${x}, ${y}, ${z}`, 'three finite numbers')
  return new Vector3(x, y, z)
}

function readGuide(guide: HairGuide, index: number): Vector3[] {
  const points = guide && 'getPoints' in Object(guide) ? curvePoints(guide, index) : guide
  if (!Array.isArray(points)) throw invalid(`guides[${index}]`, guide, 'a Curve, or an array of points')
  if (points.length < 2) throw invalid(`The length of guides[${index}]`, points.length, 'at least 2 points')
  return points.map((point, i) => readPoint(point, () => `Point ${i} of guides[${index}]`))
}

function curvePoints(curve: HairGuide, index: number): readonly (Vector3Like | Vec3)[] {
  // three's splines fail on fewer than two points.
  const { points } = curve as { points?: Vector3[] }
  if (points && points.length < 2) throw invalid(`The length of guides[${index}]`, points.length, 'at least 2 points')
  return 'getPoints' in curve ? curve.getPoints(CURVE_DIVISIONS) : curve
}

/** The points that a finely sampled curve needs, by how far it turns. */
function pointsToFollow(points: Vector3[]): number {
  const steps = points.slice(1).map((point, i) => point.clone().sub(points[i]))
  const moving = steps.filter((step) => step.lengthSq() > 0)
  const angle = moving.slice(1).reduce((sum, step, i) => sum + step.angleTo(moving[i]), 0)
  return Math.ceil((POINTS_PER_TURN * angle) / (2 * Math.PI)) + 1
}

function readFlat({ positions, pointsPerGuide }: Exclude<HairGuides, readonly HairGuide[]>, limit: number): Strands {
  if (!Number.isInteger(pointsPerGuide) || pointsPerGuide < 2)
    throw invalid('guides.pointsPerGuide', pointsPerGuide, 'a whole number from 2')
  if (pointsPerGuide > MAX_POINTS)
    throw new DraperyError('limit-exceeded', `A guide has ${pointsPerGuide} points, but the limit is ${MAX_POINTS}.`)
  const count = positions?.length / (3 * pointsPerGuide)
  if (!Number.isInteger(count))
    throw invalid('The length of guides.positions', positions?.length, `a multiple of 3 × ${pointsPerGuide}`)
  checkGuideCount(count, limit)
  const copy = Float64Array.from(positions)
  const bad = copy.findIndex((value) => !Number.isFinite(value))
  if (bad >= 0) throw invalid(`guides.positions[${bad}]`, positions[bad], 'a finite number')
  return { positions: copy, pointsPerGuide }
}

/** A checked copy of guides, in which all have the points that the most detailed one needs. */
export function readGuides(guides: HairGuides, limit: number): Strands {
  if (typeof guides === 'object' && 'positions' in guides) return readFlat(guides, limit)
  if (!Array.isArray(guides))
    throw invalid('guides', guides, 'an array of Curves or polylines, or { positions, pointsPerGuide }')
  checkGuideCount(guides.length, limit)
  const lines = Array.from(guides, readGuide)
  const needs = lines.map((line, i) => (Array.isArray(guides[i]) ? line.length : pointsToFollow(line)))
  const pointsPerGuide = MathUtils.clamp(Math.max(...needs), USUAL_POINTS, MAX_POINTS)
  const even = lines.flatMap((line) => (line.length === pointsPerGuide ? line : resample(line, pointsPerGuide)))
  return { positions: flatten(even), pointsPerGuide }
}
