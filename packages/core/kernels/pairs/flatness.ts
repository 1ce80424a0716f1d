// A connected patch cannot cross itself if all of its triangles face one way, and its border does not cross itself when
// seen from there (Volino and Magnenat-Thalmann 1994).

import { Floats, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { anyTrue, crossTerm, dot3, length3, lessThan, max, min, minus, plus, splat, times } from '../lib/lanes'
import { cross, dot, point, scaled, unit, xOf } from '../lib/point'
import { lane0, lane1, lane2, maxLane, row0, row1, row2 } from '../lib/shuffles'
import { CollisionMesh, Contours } from '../records/collision-mesh'
import { sweptNode } from './swept-tree'

/** A patch is folded once a triangle leans over by 80°, which has this cosine. */
const MIN_FACING: f32 = 0.17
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

/** Takes the normals of the leaves that have changed. */
export function measureFlatness(mesh: CollisionMesh, contours: Contours): void {
  const tree = mesh.surface.tree
  for (let index = tree.nodeCount - 1; index >= 0; index--) {
    if (!sweptNode(mesh, index).changed) continue
    const node = tree.node(index)
    if (node.second) {
      contours.axes[index] = plus(contours.axes[index + 1], contours.axes[node.second])
      continue
    }
    const leaf = tree.leaf(node.firstLeaf)
    let sum = splat(0)
    for (let t = leaf.firstTriangle; t < leaf.firstTriangle + leaf.triangleCount; t += 4) {
      const corners = mesh.surface.triangles.from(3 * t)
      const a = areaVector(mesh.ends, corners)
      const b = areaVector(mesh.ends, corners.from(3))
      const c = areaVector(mesh.ends, corners.from(6))
      const d = areaVector(mesh.ends, corners.from(9))
      const normals = contours.normals.from(t)
      normals[0] = row0(a, b, c, d)
      normals[1] = row1(a, b, c, d)
      normals[2] = row2(a, b, c, d)
      normals[3] = scaled(length3(normals[0], normals[1], normals[2]), MIN_FACING)
      sum = plus(sum, plus(plus(a, b), plus(c, d)))
    }
    contours.axes[index] = sum
  }
}

export function isFlat(mesh: CollisionMesh, index: i32): bool {
  const contours = mesh.contours
  if (!contours || contours.parts[index] > 1 || contours.starts[index + 1] - contours.starts[index] > MAX_CONTOUR)
    return false
  const axis = unit(contours.axes[index])
  const tree = mesh.surface.tree
  const node = tree.node(index)
  const last = tree.leaf(node.firstLeaf + node.leafCount - 1)
  for (let t = tree.leaf(node.firstLeaf).firstTriangle; t < last.firstTriangle + last.triangleCount; t += 4)
    if (anyTrue(leansFrom(contours.normals.from(t), axis))) return false
  return !crossesItself(contours, project(mesh.ends, contours, index, axis))
}

/** A mask of the triangles in a batch that lean too far from an axis. */
export function leansFrom(normals: Points, axis: v128): v128 {
  return lessThan(dot3(normals[0], normals[1], normals[2], lane0(axis), lane1(axis), lane2(axis)), normals[3])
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
  const straddling = straddles(others.fromX, others.fromY, others.toX, others.toY, fromX, fromY, toX, toY)
  return anyTrue(v128.and(straddled, straddling))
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
