// The broad phase against an analytic collider: a breadth-first walk of the cloth's hierarchy, four nodes at a time.
import { Ints, Points } from '../lib/arrays'
import { anyTrue, dot3, length3, lessThan, max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { dot, scaled, wOf, xOf } from '../lib/point'
import { lane0, lane1, lane2, levels4, row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { TORUS } from '../records/shape'
import { LEAF_VERTICES, Node } from '../records/tree'
import { measureHeights, normalAt, normals } from './distance'
import { carry, placed } from './placed'

/**
 * Lists at the start of `queue` the nodes that may meet the placed shape in this substep, and returns their count.
 * Each has at most `maxLeaves`. The queue has room for every node, and four more.
 */
export function findNodes(body: Body, queue: Ints, maxLeaves: i32): i32 {
  const tree = body.tree
  let found = 0
  let head = 0
  let tail = 1
  queue[0] = 0
  while (head < tail) {
    const count = min(4, tail - head)
    const batch = queue.from(head)
    for (let k = count; k < 4; k++) batch[k] = batch[0]
    const near = nearShape(body, tree.node(batch[0]), tree.node(batch[1]), tree.node(batch[2]), tree.node(batch[3]))
    for (let hits = i32x4.bitmask(near) & ((1 << count) - 1); hits; hits &= hits - 1) {
      const index = batch[ctz(hits)]
      const node = tree.node(index)
      if (node.leafCount > maxLeaves) {
        queue[tail++] = index + 1
        queue[tail++] = node.second
      } else {
        queue[found++] = index
      }
    }
    head += count
  }
  body.sphereTests += tail
  return found
}

/** A path that meets the shape ends within its own length of it, so it is enough to test where paths end. */
function nearShape(body: Body, a: Node, b: Node, c: Node, d: Node): v128 {
  const fittedX = row0(a.sphere, b.sphere, c.sphere, d.sphere)
  const fittedY = row1(a.sphere, b.sphere, c.sphere, d.sphere)
  const fittedZ = row2(a.sphere, b.sphere, c.sphere, d.sphere)
  const radius = row3(a.sphere, b.sphere, c.sphere, d.sphere)
  const x = plus(fittedX, lane0(body.strayed))
  const y = plus(fittedY, lane1(body.strayed))
  const z = plus(fittedZ, lane2(body.strayed))
  // The path of each centre relative to the shape, if it makes the mean move.
  const startX = minus(x, lane0(body.moves))
  const startY = minus(y, lane1(body.moves))
  const startZ = minus(z, lane2(body.moves))
  const path = length3(
    minus(carry.applyX(startX, startY, startZ), x),
    minus(carry.applyY(startX, startY, startZ), y),
    minus(carry.applyZ(startX, startY, startZ), z),
  )
  const spread = splat(placed.gap + wOf(body.strayed) + wOf(body.moves))
  const reach = plusTimes(plus(spread, path), plus(radius, spread), splat(placed.spin))
  const height = measureHeights(x, y, z)
  if (placed.kind === TORUS) return lessThan(scaled(height, placed.minStretch / placed.maxStretch), plus(radius, reach))

  // The corner of each box that is lowest over the plane.
  const lowestX = lowestSide(normals.x, row0(a.low, b.low, c.low, d.low), row0(a.high, b.high, c.high, d.high))
  const lowestY = lowestSide(normals.y, row1(a.low, b.low, c.low, d.low), row1(a.high, b.high, c.high, d.high))
  const lowestZ = lowestSide(normals.z, row2(a.low, b.low, c.low, d.low), row2(a.high, b.high, c.high, d.high))
  const boxDrop = dot3(
    normals.x,
    normals.y,
    normals.z,
    minus(lowestX, fittedX),
    minus(lowestY, fittedY),
    minus(lowestZ, fittedZ),
  )
  return lessThan(plus(height, max(boxDrop, times(radius, splat(-1)))), reach)
}

function lowestSide(normal: v128, low: v128, high: v128): v128 {
  return v128.bitselect(high, low, lessThan(normal, splat(0)))
}

/** Drops from a list of leaves' nodes those whose paths stay a gap above the plane nearest to them. Returns the rest's count. */
export function dropClearLeaves(body: Body, nodes: Ints, count: i32): i32 {
  const tree = body.tree
  const positions = body.positions
  let kept = 0
  for (let i = 0; i < count; i++) {
    const vertices = tree.verticesOf(tree.node(nodes[i]).firstLeaf)
    const centre = tree.node(nodes[i]).centreIn(positions)
    const height = xOf(measureHeights(lane0(centre), lane1(centre), lane2(centre)))
    const normal = normalAt(0)
    const level = dot(centre, normal) - height + placed.gap
    const clear =
      isAbove(positions, vertices, normal, level) &&
      isAbove(body.previous, vertices, carry.pullBack(normal), level - dot(normal, carry.shift))
    nodes[kept] = nodes[i]
    kept += i32(!clear)
  }
  return kept
}

function isAbove(points: Points, vertices: Ints, normal: v128, level: f32): bool {
  let lowest = splat(Infinity)
  for (let k = 0; k < LEAF_VERTICES; k += 4) {
    const four = vertices.from(k)
    lowest = min(lowest, levels4(normal, points[four[0]], points[four[1]], points[four[2]], points[four[3]]))
  }
  return !anyTrue(lessThan(lowest, splat(level)))
}
