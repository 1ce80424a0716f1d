// Cloth lies closer to a fine obstacle than any box or sphere around a patch of it can tell. So each small node of an
// obstacle that stands still also has a thin disc, which a cloth's triangles test against their own planes.
import { areaVector } from '../cloth/air'
import { Floats } from '../lib/arrays'
import {
  all,
  below,
  dot3,
  lane0,
  lane1,
  lane2,
  lane3,
  minus,
  minusTimes,
  mix,
  most,
  plus,
  plusTimes,
  positive,
  root,
} from '../lib/lanes'
import { along, cross, dot, larger, smaller, unit, withW, xOf, yOf, zOf } from '../lib/point'
import { CollisionMesh } from '../records/collision-mesh'
import { LEAF_VERTICES } from '../records/tree'
import { LeafView } from './leaf-view'
import { Meeting } from './meeting'

/** A node with more leaves is hardly flat, and has no disc. */
export const MAX_DISC_LEAVES: i32 = 32

/** Each disc is its centre and radius, and then its normal and half of its thickness. */
export function fitDiscs(shell: CollisionMesh): void {
  const surface = shell.surface
  const tree = surface.tree
  const points = shell.body.positions
  for (let index = 0; index < tree.nodeCount; index++) {
    const node = tree.node(index)
    if (node.leafCount > MAX_DISC_LEAVES) continue
    const last = tree.leaf(node.firstLeaf + node.leafCount - 1)
    let normal = all(0)
    for (let t = tree.leaf(node.firstLeaf).firstTriangle; t < last.firstTriangle + last.triangleCount; t++) {
      normal = plus(normal, areaVector(points, surface.triangles.from(3 * t)))
    }
    normal = unit(normal)
    const middle = mix(shell.sweeps[2 * index], shell.sweeps[2 * index + 1], all(0.5))
    const vertices = tree.verticesOf(node.firstLeaf)
    let low: f32 = Infinity
    let high: f32 = -Infinity
    let square: f32 = 0
    for (let k = 0; k < node.leafCount * LEAF_VERTICES; k++) {
      const offset = minus(points[vertices[k]], middle)
      low = smaller(low, dot(offset, normal))
      high = larger(high, dot(offset, normal))
      square = larger(square, dot(offset, offset))
    }
    shell.discs[2 * index] = withW(along(middle, normal, (low + high) / 2), sqrt<f32>(square))
    shell.discs[2 * index + 1] = withW(normal, (high - low) / 2)
  }
  shell.hasDiscs = true
}

/** Whether any triangle of a cloth's leaf comes within reach of a node of the obstacle. */
export function facesReach(meeting: Meeting, view: LeafView, node: i32): bool {
  const obstacle = meeting.two
  const reach = all(meeting.reach)
  const low = minus(plus(obstacle.sweeps[2 * node], meeting.shift), reach)
  const high = plus(plus(obstacle.sweeps[2 * node + 1], meeting.shift), reach)
  const centre = plus(obstacle.discs[2 * node], meeting.shift)
  const axis = obstacle.discs[2 * node + 1]
  if (!view.hasPlanes) fitPlanes(meeting.one, view)
  for (
    let batch = view.triangles, plane = view.planes;
    batch !== view.vertices;
    batch = batch.next, plane = plane.from(5)
  ) {
    const cosine = f32x4.abs(dot3(plane[0], plane[1], plane[2], lane0(axis), lane1(axis), lane2(axis)))
    const sine = root(positive(minusTimes(all(1.000001), cosine, cosine)))
    const extent = plusTimes(plusTimes(reach, cosine, lane3(axis)), sine, lane3(centre))
    const level = dot3(plane[0], plane[1], plane[2], lane0(centre), lane1(centre), lane2(centre))
    const near = below(most(minus(plane[3], level), minus(level, plane[4])), extent)
    if (v128.any_true(v128.and(near, batch.meetsBox(low, high)))) return true
  }
  return false
}

/** The same for the leaf's own vertices, by boxes alone: they are what rests on the obstacle. */
export function verticesReach(meeting: Meeting, view: LeafView, node: i32): bool {
  const reach = all(meeting.reach)
  const low = minus(plus(meeting.two.sweeps[2 * node], meeting.shift), reach)
  const high = plus(plus(meeting.two.sweeps[2 * node + 1], meeting.shift), reach)
  for (let batch = view.vertices; batch !== view.edges; batch = batch.next)
    if (v128.any_true(batch.meetsBox(low, high))) return true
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
        low = smaller(low, level)
        high = larger(high, level)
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
