import { Box3, Line3, Vector3 } from 'three'
import { DraperyError, seededRandom } from '#core'
import { best } from '../points.js'
import { companionsOf, nearestRoots, rootsOf } from './neighbours.js'
import { lengthOf, unflatten } from './polyline.js'
import type { Strands, Style } from './types.js'

/** The length of usual hair, in radii of its head. */
const LENGTH_IN_RADII: number = 3.6
/** As shares of its length, the least and the most width of the lock around a guide. */
const THINNEST: number = 0.015
const THICKEST: number = 0.25

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1]
}

/** How much a line winds: 0 if every fourth point gives its whole length, and 1 for ringlets. */
function curlOf(line: Vector3[]): number {
  const coarse = lengthOf(line.filter((_, i) => i % 4 === 0 || i === line.length - 1))
  return coarse > 0 ? Math.min(4 * (lengthOf(line) / coarse - 1), 1) : 0
}

function isRow(roots: Vector3[], spacing: number): boolean {
  const end = best(roots, (root) => root.distanceTo(roots[0]))
  const row = new Line3(
    end,
    best(roots, (root) => root.distanceTo(end)),
  )
  const nearest = new Vector3()
  return (
    row.distance() < spacing ||
    roots.every((root) => row.closestPointToPoint(root, true, nearest).distanceTo(root) < spacing)
  )
}

/** Outward normals point away from the centre of a head that is assumed under the roots. A fringe has none. */
function surfaceOf(points: Vector3[], roots: Vector3[], up: Vector3, spacing: number): Float32Array {
  const box = new Box3().setFromPoints(roots)
  const centre = box.getCenter(new Vector3()).addScaledVector(up, -box.min.distanceTo(box.max) / 8)
  const roundness = isRow(roots, spacing) ? 0 : 1
  const surface = new Float32Array(4 * points.length).fill(1)
  for (const [i, point] of points.entries()) {
    const outward = point.clone().sub(centre)
    outward.addScaledVector(up, Math.max(-outward.dot(up), 0) + spacing)
    outward.setLength(roundness).toArray(surface, 4 * i)
  }
  return surface
}

/** A style from the user's own guides, with hairs rooted around and between them. `up` is a unit vector. */
export function givenStyle(strands: Strands, up: Vector3): Style {
  const points = unflatten(strands.positions)
  const roots = rootsOf(strands)
  const lines = roots.map((_, i) => points.slice(i * strands.pointsPerGuide, (i + 1) * strands.pointsPerGuide))
  const length = Math.max(...lines.map(lengthOf))
  if (!(length > 0)) throw new DraperyError('invalid-value', 'No guide has a length; move their tips off their roots.')
  const gaps = nearestRoots(roots).map(([nearest], i) => roots[i].distanceTo(roots[nearest ?? i]))
  const spacing = Math.min(Math.max(median(gaps), THINNEST * length), THICKEST * length)
  const companions = companionsOf(strands, spacing)

  return {
    ...strands,
    surface: surfaceOf(points, roots, up, spacing),
    size: length / LENGTH_IN_RADII,
    length,
    spacing,
    curl: median(lines.map(curlOf)),
    roots: () => {
      const random = seededRandom(1)
      const scatter = new Vector3()
      let hair = 0
      return (root) => {
        const guide = hair++ % roots.length
        const near = companions[guide]
        const towards = (): Vector3 => roots[near[Math.floor(random() * near.length)] ?? guide]
        root.lerpVectors(roots[guide], towards(), 0.5 * random()).lerp(towards(), 0.3 * random())
        scatter.set(random(), random(), random()).subScalar(0.5)
        root.addScaledVector(scatter, 0.5 * spacing)
        return guide
      }
    },
  }
}
