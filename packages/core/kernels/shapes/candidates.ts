// The broad phase against an analytic collider: a breadth-first walk of the cloth's hierarchy, four nodes at a time.
import { Floats, Ints, Points } from '../lib/arrays'
import { anyTrue, dot3, length3, lessThan, max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { dot, scaled, wOf } from '../lib/point'
import { lane0, lane1, lane2, levels4, row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { TORUS } from '../records/shape'
import { LEAF_VERTICES, Node, Tree } from '../records/tree'
import { measureHeights, normalAt, normals } from './distance'
import { carry, placed } from './placed'

/** Of four leaves, and of the planes nearest to them. */
const centres: Points = changetype<Points>(memory.data(64, 16))
const levels: Floats = changetype<Floats>(memory.data(16, 16))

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
      if (node.leafCount <= maxLeaves) {
        queue[found++] = index
        continue
      }
      // Each batch waits for the last, so to skip a level takes less time than to test it.
      tail = queueChildren(tree, node.second, maxLeaves, queue, tail)
      tail = queueChildren(tree, index + 1, maxLeaves, queue, tail)
    }
    head += count
  }
  body.sphereTests += tail
  return found
}

/** Queues a node's children, or itself if it is small enough. Returns the new tail. */
function queueChildren(tree: Tree, index: i32, maxLeaves: i32, queue: Ints, tail: i32): i32 {
  const split = i32(tree.node(index).leafCount > maxLeaves)
  queue[tail] = index + split
  queue[tail + 1] = tree.node(index).second
  return tail + 1 + split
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
  for (let first = 0; first < count; first += 4) {
    for (let lane = 0; lane < 4; lane++)
      centres[lane] = tree.node(nodes[min(first + lane, count - 1)]).centreIn(positions)
    centres.setRows(centres[0], centres[1], centres[2], centres[3])
    const heights = measureHeights(centres[0], centres[1], centres[2])
    levels.setFour(0, minus(dot3(centres[0], centres[1], centres[2], normals.x, normals.y, normals.z), heights))
    for (let lane = 0; lane < min(4, count - first); lane++) {
      const index = nodes[first + lane]
      const vertices = tree.verticesOf(tree.node(index).firstLeaf)
      const normal = normalAt(lane)
      const level = levels[lane] + placed.gap
      const clear =
        isAbove(positions, vertices, normal, level) &&
        isAbove(body.previous, vertices, carry.pullBack(normal), level - dot(normal, carry.shift))
      nodes[kept] = index
      kept += i32(!clear)
    }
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
