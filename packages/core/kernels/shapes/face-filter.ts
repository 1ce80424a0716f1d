// Finds, four at a time, the few triangles that come near the placed shape between their corners.
import { Ints, Points } from '../lib/arrays'
import { gatherTriangles } from '../lib/geometry'
import { dot3, lessThan, max, min, minus, minusTimes, plus, plusTimes, splat } from '../lib/lanes'
import { fmax, scaled, xOf, yOf } from '../lib/point'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { findNearest, Nearest, Span } from '../pairs/span'
import { Body } from '../records/body'
import { CAPSULE, SPHERE, TORUS } from '../records/shape'
import { FACE_GAP } from '../records/tolerances'
import { alongNormals, measureHeights, normals } from './distance'
import { pushTriangle } from './face-contacts'
import { carry, placed } from './placed'

/** Four triangles, as `gatherTriangles` has them. */
const startRows: Points = changetype<Points>(memory.data(9 * 16, 16))
/** The same where they end, after three rows for a point. */
const spanRows: Points = changetype<Points>(memory.data(12 * 16, 16))
const endRows: Points = changetype<Points>(changetype<usize>(spanRows) + 3 * 16)
/** The normal of the plane under each of four triangles. */
const guesses: Points = changetype<Points>(memory.data(64, 16))

const span: Span = changetype<Span>(memory.data(offsetof<Span>(), 16))
const nearest: Nearest = changetype<Nearest>(memory.data(offsetof<Nearest>(), 16))

/**
 * A triangle is clear if its corners begin above one of the shape's tangent planes, and end a gap above it. The first
 * try is the plane nearest to its centre, and the second the one nearest to where the triangle is lowest over the shape.
 */
export function pushTriangles(body: Body, corners: Ints, count: i32): void {
  gatherTriangles(body.positions, corners, endRows)
  gatherTriangles(body.previous, corners, startRows)
  const x = centreOf(endRows)
  const y = centreOf(endRows.from(1))
  const z = centreOf(endRows.from(2))
  const height = measureHeights(x, y, z)
  let hits = findNear(x, y, z, height) & ((1 << count) - 1)
  if (hits && placed.kind !== TORUS) hits &= tryAgain(x, y, z, height)
  if (!hits) return

  guesses[0] = row0(normals.x, normals.y, normals.z, splat(0))
  guesses[1] = row1(normals.x, normals.y, normals.z, splat(0))
  guesses[2] = row2(normals.x, normals.y, normals.z, splat(0))
  guesses[3] = row3(normals.x, normals.y, normals.z, splat(0))
  for (; hits; hits &= hits - 1) pushTriangle(body, corners.from(3 * ctz(hits)), guesses[ctz(hits)])
}

/** A bit for each triangle that is not clear of the plane which `measureHeights` has just found for some points. */
function findNear(x: v128, y: v128, z: v128, height: v128): i32 {
  let level = minus(dot3(x, y, z, normals.x, normals.y, normals.z), height)
  if (placed.kind === TORUS) level = plus(level, holeRise(x, y, z, height))
  // To carry the planes back takes less than to carry the starts along.
  const carriedStart = lowestAlong(startRows, alongNormals(carry.x), alongNormals(carry.y), alongNormals(carry.z))
  const lowestStart = plus(carriedStart, alongNormals(carry.shift))
  const lowestEnd = lowestAlong(endRows, normals.x, normals.y, normals.z)
  return i32x4.bitmask(
    v128.or(lessThan(lowestStart, level), lessThan(lowestEnd, plus(level, splat(FACE_GAP * placed.gap)))),
  )
}

/** Goes from some points down to the shape, or to the core of a round one, and back to the triangles' nearest points. */
function tryAgain(x: v128, y: v128, z: v128, height: v128): i32 {
  const isRound = placed.kind === SPHERE || placed.kind === CAPSULE
  const depth = plus(height, splat(isRound ? xOf(placed.size) * placed.minStretch : 0))
  spanRows[0] = minusTimes(x, normals.x, depth)
  spanRows[1] = minusTimes(y, normals.y, depth)
  spanRows[2] = minusTimes(z, normals.z, depth)
  span.set(spanRows, false, splat(0))
  findNearest(span, false, nearest)
  const lowX = minusTimes(spanRows[0], nearest.x, nearest.distance)
  const lowY = minusTimes(spanRows[1], nearest.y, nearest.distance)
  const lowZ = minusTimes(spanRows[2], nearest.z, nearest.distance)
  return findNear(lowX, lowY, lowZ, measureHeights(lowX, lowY, lowZ))
}

function centreOf(rows: Points): v128 {
  return scaled(plus(plus(rows[0], rows[3]), rows[6]), 1.0 / 3)
}

function lowestAlong(rows: Points, x: v128, y: v128, z: v128): v128 {
  const first = dot3(rows[0], rows[1], rows[2], x, y, z)
  return min(first, min(dot3(rows[3], rows[4], rows[5], x, y, z), dot3(rows[6], rows[7], rows[8], x, y, z)))
}

/** How far a torus can curve up over its tangent plane within a triangle's reach: no faster than its hole does. */
function holeRise(x: v128, y: v128, z: v128, height: v128): v128 {
  let squaredReach = splat(0)
  for (let k = 0; k < 9; k += 3) {
    const start = startRows.from(k)
    const end = endRows.from(k)
    const startX = minus(carry.applyX(start[0], start[1], start[2]), x)
    const startY = minus(carry.applyY(start[0], start[1], start[2]), y)
    const startZ = minus(carry.applyZ(start[0], start[1], start[2]), z)
    const endSquare = squareOf(minus(end[0], x), minus(end[1], y), minus(end[2], z))
    squaredReach = max(squaredReach, max(squareOf(startX, startY, startZ), endSquare))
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

function squareOf(x: v128, y: v128, z: v128): v128 {
  return dot3(x, y, z, x, y, z)
}
