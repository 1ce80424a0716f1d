// Finds, four at a time, the few triangles that come near the placed shape between their corners.
import { Ints, Points } from '../lib/arrays'
import { dot3, lessThan, max, min, minus, plus, plusTimes, splat } from '../lib/lanes'
import { fmax, scaled, xOf, yOf } from '../lib/point'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { TORUS } from '../records/shape'
import { FACE_GAP } from '../records/tolerances'
import { measureHeights, normals } from './distance'
import { pushTriangle } from './face-contacts'
import { carried, placed } from './placed'

/** One corner of each of four triangles. */
const lanePoints: Points = changetype<Points>(memory.data(64, 16))
/** The normal of the plane under each of four triangles. */
const guesses: Points = changetype<Points>(memory.data(64, 16))

/** A triangle is clear if its corners begin above the plane nearest to its centre, and end a gap above it. */
export function pushTriangles(body: Body, corners: Ints, count: i32): void {
  const a = centreOf(body.positions, corners)
  const b = centreOf(body.positions, corners.from(3))
  const c = centreOf(body.positions, corners.from(6))
  const d = centreOf(body.positions, corners.from(9))
  const x = row0(a, b, c, d)
  const y = row1(a, b, c, d)
  const z = row2(a, b, c, d)
  const height = measureHeights(x, y, z)
  let level = minus(dot3(x, y, z, normals.x, normals.y, normals.z), height)
  if (placed.kind === TORUS) level = plus(level, holeRise(body, corners, x, y, z, height))

  let lowestStart = splat(Infinity)
  let lowestEnd = splat(Infinity)
  for (let k = 0; k < 3; k++) {
    const lanes = corners.from(k)
    const before = body.previous
    const now = body.positions
    const start = levels(
      carried(before[lanes[0]]),
      carried(before[lanes[3]]),
      carried(before[lanes[6]]),
      carried(before[lanes[9]]),
    )
    lowestStart = min(lowestStart, start)
    lowestEnd = min(lowestEnd, levels(now[lanes[0]], now[lanes[3]], now[lanes[6]], now[lanes[9]]))
  }
  const near = v128.or(lessThan(lowestStart, level), lessThan(lowestEnd, plus(level, splat(FACE_GAP * placed.gap))))
  let hits = i32x4.bitmask(near) & ((1 << count) - 1)
  if (!hits) return

  guesses[0] = row0(normals.x, normals.y, normals.z, splat(0))
  guesses[1] = row1(normals.x, normals.y, normals.z, splat(0))
  guesses[2] = row2(normals.x, normals.y, normals.z, splat(0))
  guesses[3] = row3(normals.x, normals.y, normals.z, splat(0))
  for (; hits; hits &= hits - 1) pushTriangle(body, corners.from(3 * ctz(hits)), guesses[ctz(hits)])
}

function centreOf(positions: Points, corners: Ints): v128 {
  return scaled(plus(plus(positions[corners[0]], positions[corners[1]]), positions[corners[2]]), 1.0 / 3)
}

function levels(a: v128, b: v128, c: v128, d: v128): v128 {
  return dot3(row0(a, b, c, d), row1(a, b, c, d), row2(a, b, c, d), normals.x, normals.y, normals.z)
}

/** How far a torus can curve up over its tangent plane within a triangle's reach: no faster than its hole does. */
function holeRise(body: Body, corners: Ints, x: v128, y: v128, z: v128, height: v128): v128 {
  let squaredReach = splat(0)
  for (let k = 0; k < 6; k++) {
    for (let lane = 0; lane < 4; lane++) {
      const particle = corners[3 * lane + (k >> 1)]
      lanePoints[lane] = k & 1 ? body.positions[particle] : carried(body.previous[particle])
    }
    const dx = minus(row0(lanePoints[0], lanePoints[1], lanePoints[2], lanePoints[3]), x)
    const dy = minus(row1(lanePoints[0], lanePoints[1], lanePoints[2], lanePoints[3]), y)
    const dz = minus(row2(lanePoints[0], lanePoints[1], lanePoints[2], lanePoints[3]), z)
    squaredReach = max(squaredReach, dot3(dx, dy, dz, dx, dy, dz))
  }
  const flattening = placed.minStretch / placed.maxStretch
  const hole = fmax((xOf(placed.size) - yOf(placed.size)) * placed.minStretch * flattening, 1e-4)
  // Deep in the hole every side is near, and the plane says nothing.
  const inHole = v128.and(
    lessThan(splat(0.5 * hole), height),
    lessThan(scaled(height, flattening), plus(f32x4.sqrt(squaredReach), splat(placed.gap))),
  )
  return plusTimes(v128.and(inHole, splat(1e9)), squaredReach, splat(1 / hole))
}
