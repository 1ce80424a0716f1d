// Cloth lies closer to a fine obstacle than any box or sphere around a patch of it can tell. So each small node of an
// obstacle that stands still also has a thin disc, which is tested against the slabs of a cloth's leaf.
import { Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { minus, minusTimes, plus, plusTimes, positive, splat, sqrtLanes, times } from '../lib/lanes'
import { along, dot, fmax, fmin, midpoint, unit, withW } from '../lib/point'
import { lane3 } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { LEAF_VERTICES } from '../records/tree'
import { Directions } from './slabs'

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

/** How far a disc reaches from its centre, along each of four slabs. */
export function discExtents(disc: Points, slabs: Directions): v128 {
  const cosine = f32x4.abs(slabs.levelOf(disc[1]))
  const sine = sqrtLanes(positive(minusTimes(splat(1.000001), cosine, cosine)))
  return plusTimes(times(cosine, lane3(disc[1])), sine, lane3(disc[0]))
}
