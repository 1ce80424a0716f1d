// A connected patch cannot cross itself if all of its triangles face one way, and its border does not cross itself when
// seen from there (Volino and Magnenat-Thalmann 1994).
import { Floats, Points } from '../lib/arrays'
import { anyBits, anyTrue, crossTerm, lessThan, max, min, minus, plus, times } from '../lib/lanes'
import { cross, dot, point, scaled, unit, xOf } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { CollisionMesh, Contours } from '../records/collision-mesh'
import { directionIn } from './facing'
import { sweptNode } from './swept-tree'

/** The border test is quadratic, with a small factor, so a patch with more sides is tested in parts. */
export const MAX_CONTOUR: i32 = 2048

/** Four sides of a border, in projection. */
@unmanaged
export class Segments {
  fromX: v128
  fromY: v128
  toX: v128
  toY: v128
  /** Around all four: the highest x and y, and the lowest, negated. */
  box: v128

  /** Field k of one side, in all lanes. */
  one(lane: i32, k: i32): v128 {
    return changetype<Floats>(this).splat(4 * k + lane)
  }
}

export function isFlat(mesh: CollisionMesh, index: i32): bool {
  const contours = mesh.contours
  const facing = sweptNode(mesh, index).facing
  if (!contours || !anyBits(facing) || contours.parts[index] > 1) return false
  if (contours.starts[index + 1] - contours.starts[index] > MAX_CONTOUR) return false
  return !crossesItself(contours, project(mesh.ends, contours, index, directionIn(facing)))
}

/** Returns the count of batches. */
function project(points: Points, contours: Contours, index: i32, axis: v128): i32 {
  const right = unit(cross(axis, abs(xOf(axis)) < 0.6 ? point(1, 0, 0) : point(0, 1, 0)))
  const up = cross(axis, right)
  const sides = contours.sides.from(2 * contours.starts[index])
  const count = contours.starts[index + 1] - contours.starts[index]
  for (let first = 0; first < count; first += 4) {
    const batch = segmentsAt(contours, first >> 2)
    const fields = changetype<Floats>(batch)
    for (let lane = 0; lane < 4; lane++) {
      const side = sides.from(2 * min(first + lane, count - 1))
      fields[lane] = dot(points[side[0]], right)
      fields[lane + 4] = dot(points[side[0]], up)
      fields[lane + 8] = dot(points[side[1]], right)
      fields[lane + 12] = dot(points[side[1]], up)
    }
    batch.box = f32x4(
      maxLane(max(batch.fromX, batch.toX)),
      maxLane(max(batch.fromY, batch.toY)),
      maxLane(f32x4.neg(min(batch.fromX, batch.toX))),
      maxLane(f32x4.neg(min(batch.fromY, batch.toY))),
    )
  }
  return (count + 3) >> 2
}

function crossesItself(contours: Contours, batchCount: i32): bool {
  for (let i = 0; i < batchCount; i++) {
    const own = segmentsAt(contours, i)
    const opposite = f32x4.neg(v128.shuffle<f32>(own.box, own.box, 2, 3, 0, 1))
    for (let j = i; j < batchCount; j++) {
      const others = segmentsAt(contours, j)
      if (anyTrue(lessThan(others.box, opposite))) continue
      for (let lane = 0; lane < 4; lane++) if (crosses(own, lane, others)) return true
    }
  }
  return false
}

/** Sides that share an end give a turn of exactly zero, and so do not cross. */
function crosses(own: Segments, lane: i32, others: Segments): bool {
  const fromX = own.one(lane, 0)
  const fromY = own.one(lane, 1)
  const toX = own.one(lane, 2)
  const toY = own.one(lane, 3)
  const straddled = straddles(fromX, fromY, toX, toY, others.fromX, others.fromY, others.toX, others.toY)
  if (!anyTrue(straddled)) return false
  return anyTrue(
    v128.and(straddled, straddles(others.fromX, others.fromY, others.toX, others.toY, fromX, fromY, toX, toY)),
  )
}

/** Whether p and q lie on either side of the line ab, by more than the rounding of sides along one straight hem. */
function straddles(ax: v128, ay: v128, bx: v128, by: v128, px: v128, py: v128, qx: v128, qy: v128): v128 {
  const x = minus(bx, ax)
  const y = minus(by, ay)
  const turnP = crossTerm(x, minus(py, ay), y, minus(px, ax))
  const turnQ = crossTerm(x, minus(qy, ay), y, minus(qx, ax))
  const noise = scaled(plus(times(x, x), times(y, y)), 1e-4)
  return lessThan(times(turnP, turnQ), f32x4.neg(times(noise, noise)))
}

function segmentsAt(contours: Contours, batch: i32): Segments {
  return changetype<Segments>(contours.scratch + batch * offsetof<Segments>())
}
