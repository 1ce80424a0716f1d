// The broad phase against an analytic collider: a breadth-first walk of the cloth's hierarchy, four nodes at a time.
import { Ints } from '../lib/arrays'
import { dot3, length3, lessThan, max, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { scaled } from '../lib/point'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { TORUS } from '../records/shape'
import { Node } from '../records/tree'
import { measureHeights, normals } from './distance'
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
  const x = row0(a.sphere, b.sphere, c.sphere, d.sphere)
  const y = row1(a.sphere, b.sphere, c.sphere, d.sphere)
  const z = row2(a.sphere, b.sphere, c.sphere, d.sphere)
  const radius = row3(a.sphere, b.sphere, c.sphere, d.sphere)
  let reach = splat(placed.gap + body.strayed + body.travel)
  if (placed.moving) {
    const sweep = length3(
      minus(carry.applyX(x, y, z), x),
      minus(carry.applyY(x, y, z), y),
      minus(carry.applyZ(x, y, z), z),
    )
    reach = plusTimes(plus(reach, sweep), plus(radius, reach), splat(placed.spin))
  }
  const height = measureHeights(x, y, z)
  if (placed.kind === TORUS) return lessThan(scaled(height, placed.minStretch / placed.maxStretch), plus(radius, reach))

  // The corner of each box that is lowest over the plane.
  const lowestX = lowestSide(normals.x, row0(a.low, b.low, c.low, d.low), row0(a.high, b.high, c.high, d.high))
  const lowestY = lowestSide(normals.y, row1(a.low, b.low, c.low, d.low), row1(a.high, b.high, c.high, d.high))
  const lowestZ = lowestSide(normals.z, row2(a.low, b.low, c.low, d.low), row2(a.high, b.high, c.high, d.high))
  const boxDrop = dot3(normals.x, normals.y, normals.z, minus(lowestX, x), minus(lowestY, y), minus(lowestZ, z))
  return lessThan(plus(height, max(boxDrop, times(radius, splat(-1)))), reach)
}

function lowestSide(normal: v128, low: v128, high: v128): v128 {
  return v128.bitselect(high, low, lessThan(normal, splat(0)))
}
