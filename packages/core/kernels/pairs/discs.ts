// Cloth lies closer to a fine obstacle than any box or sphere around a patch of it can tell. So each small node of an
// obstacle that stands still also has a thin disc, which a cloth's triangles test against their own planes.

import { Floats } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import {
  anyTrue,
  dot3,
  lessThan,
  max,
  minus,
  minusTimes,
  plus,
  plusTimes,
  positive,
  splat,
  sqrtLanes,
} from '../lib/lanes'
import { along, cross, dot, fmax, fmin, midpoint, unit, withW, xOf, yOf, zOf } from '../lib/point'
import { lane0, lane1, lane2, lane3 } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { LEAF_VERTICES } from '../records/tree'
import { LeafView } from './leaf-view'
import { PairQueue } from './queue'

/** A node with more leaves is hardly flat, and has no disc. */
export const MAX_DISC_LEAVES: i32 = 32

/** Each disc is its centre and radius, and then its normal and half of its thickness. */
export function fitDiscs(mesh: CollisionMesh): void {
  const surface = mesh.surface
  const tree = surface.tree
  const points = mesh.body.positions
  for (let index = 0; index < tree.nodeCount; index++) {
    const node = tree.node(index)
    if (node.leafCount > MAX_DISC_LEAVES) continue
    const last = tree.leaf(node.firstLeaf + node.leafCount - 1)
    let normal = splat(0)
    for (let t = tree.leaf(node.firstLeaf).firstTriangle; t < last.firstTriangle + last.triangleCount; t++) {
      normal = plus(normal, areaVector(points, surface.triangles.from(3 * t)))
    }
    normal = unit(normal)
    const middle = midpoint(mesh.sweeps[2 * index], mesh.sweeps[2 * index + 1])
    const vertices = tree.verticesOf(node.firstLeaf)
    let low: f32 = Infinity
    let high: f32 = -Infinity
    let square: f32 = 0
    for (let k = 0; k < node.leafCount * LEAF_VERTICES; k++) {
      const offset = minus(points[vertices[k]], middle)
      low = fmin(low, dot(offset, normal))
      high = fmax(high, dot(offset, normal))
      square = fmax(square, dot(offset, offset))
    }
    mesh.discs[2 * index] = withW(along(middle, normal, (low + high) / 2), sqrt<f32>(square))
    mesh.discs[2 * index + 1] = withW(normal, (high - low) / 2)
  }
  mesh.hasDiscs = true
}

/** Whether any triangle of a cloth's leaf comes within reach of a node of the obstacle. */
export function facesReach(queue: PairQueue, view: LeafView, node: i32): bool {
  const obstacle = queue.two
  const reach = splat(queue.reach)
  const low = minus(plus(obstacle.sweeps[2 * node], queue.shift), reach)
  const high = plus(plus(obstacle.sweeps[2 * node + 1], queue.shift), reach)
  const centre = plus(obstacle.discs[2 * node], queue.shift)
  const axis = obstacle.discs[2 * node + 1]
  if (!view.hasPlanes) fitPlanes(queue.one, view)
  for (
    let batch = view.triangles, plane = view.planes;
    batch !== view.vertices;
    batch = batch.next, plane = plane.from(5)
  ) {
    const cosine = f32x4.abs(dot3(plane[0], plane[1], plane[2], lane0(axis), lane1(axis), lane2(axis)))
    const sine = sqrtLanes(positive(minusTimes(splat(1.000001), cosine, cosine)))
    const extent = plusTimes(plusTimes(reach, cosine, lane3(axis)), sine, lane3(centre))
    const level = dot3(plane[0], plane[1], plane[2], lane0(centre), lane1(centre), lane2(centre))
    const near = lessThan(max(minus(plane[3], level), minus(level, plane[4])), extent)
    if (anyTrue(v128.and(near, batch.overlapsBox(low, high)))) return true
  }
  return false
}

/** The same for the leaf's own vertices, by boxes alone: they are what rests on the obstacle. */
export function verticesReach(queue: PairQueue, view: LeafView, node: i32): bool {
  const reach = splat(queue.reach)
  const low = minus(plus(queue.two.sweeps[2 * node], queue.shift), reach)
  const high = plus(plus(queue.two.sweeps[2 * node + 1], queue.shift), reach)
  for (let batch = view.vertices; batch !== view.edges; batch = batch.next)
    if (anyTrue(batch.overlapsBox(low, high))) return true
  return false
}

/** For each batch of triangles: all x, y and z of their normals, and the lowest and highest levels of their paths. */
function fitPlanes(cloth: CollisionMesh, view: LeafView): void {
  for (
    let batch = view.triangles, plane = view.planes;
    batch !== view.vertices;
    batch = batch.next, plane = plane.from(5)
  ) {
    const lanes = changetype<Floats>(plane)
    for (let lane = 0; lane < 4; lane++) {
      const first = cloth.ends[batch.particle(lane, 0)]
      const normal = unit(
        cross(minus(cloth.ends[batch.particle(lane, 1)], first), minus(cloth.ends[batch.particle(lane, 2)], first)),
      )
      let low: f32 = Infinity
      let high: f32 = -Infinity
      for (let k = 0; k < 6; k++) {
        const level = dot((k & 1 ? cloth.ends : cloth.starts)[batch.particle(lane, k >> 1)], normal)
        low = fmin(low, level)
        high = fmax(high, level)
      }
      lanes[lane] = xOf(normal)
      lanes[lane + 4] = yOf(normal)
      lanes[lane + 8] = zOf(normal)
      lanes[lane + 12] = low
      lanes[lane + 16] = high
    }
  }
  view.hasPlanes = true
}
