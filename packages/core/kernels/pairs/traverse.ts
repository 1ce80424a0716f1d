// The broad phase between meshes: two hierarchies are walked together, and the larger of two nodes is opened.
import { Points } from '../lib/arrays'
import { minus, plus, splat } from '../lib/lanes'
import { lane0, lane1, lane2, maxLane } from '../lib/shuffles'
import { openNode } from '../obstacles/open'
import { CollisionMesh, FIRST_IMPULSES, Pass, TANGLES } from '../records/collision-mesh'
import { BoxBatch } from './box-batch'
import { facesReach, MAX_DISC_LEAVES, verticesReach } from './discs'
import { isFlat } from './flatness'
import { LeafView, viewLeaf } from './leaf-view'
import { testQueue } from './narrow'
import { PairQueue, QUEUE_BYTES, QUEUE_LENGTH, queueAt } from './queue'
import { boxesOverlap } from './sweep'
import { noteCrossing } from './tangles'

/** What testing two leaves takes from the pass's budget, in pairs. */
const LEAF_COST: i32 = 12

// The first mesh's vertices against the second's triangles, the reverse, and their edges.
const forward: PairQueue = queueAt(memory.data(QUEUE_BYTES, 16))
const backward: PairQueue = queueAt(memory.data(QUEUE_BYTES, 16))
const across: PairQueue = queueAt(memory.data(QUEUE_BYTES, 16))

/** An obstacle changes as a whole, and only between collision passes. */
let secondIsNew: bool = false

function secondChanged(node: i32): bool {
  return forward.two.driven ? secondIsNew : forward.two.changed[node] !== 0
}

/** Does a round of a pass between a cloth and another mesh, or itself. */
export function collideMeshes(pass: Pass, one: CollisionMesh, two: CollisionMesh): void {
  forward.begin(pass, one, two, 1)
  backward.begin(pass, two, one, 1)
  across.begin(pass, one, two, 2)
  secondIsNew = two.driven && two.moving && pass.mode === FIRST_IMPULSES
  if (one === two) collideSelf(0)
  else collideNodes(0, 0)
  testQueue(forward)
  testQueue(backward)
  testQueue(across)
}

function collideSelf(index: i32): void {
  const mesh = forward.one
  if (!mesh.changed[index] || isFlat(mesh, index)) return
  const node = mesh.surface.tree.node(index)
  if (!node.second) {
    collideLeaves(index, index, true)
    return
  }
  collideSelf(index + 1)
  collideSelf(node.second)
  collideNodes(index + 1, node.second)
}

function collideNodes(a: i32, b: i32): void {
  const one = forward.one
  const two = forward.two
  const boxA = one.sweeps.from(2 * a)
  const boxB = two.sweeps.from(2 * b)
  if (!(one.changed[a] || secondChanged(b)) || forward.pass.budget < 0) return
  one.body.sphereTests++
  if (!boxesOverlap(boxA, boxB, forward.shift, splat(forward.reach))) return
  if (two.driven) openNode(two, b)
  const nodeA = one.surface.tree.node(a)
  const nodeB = two.surface.tree.node(b)
  let faces = true
  if (two.hasDiscs && !nodeA.second && nodeB.leafCount <= MAX_DISC_LEAVES) {
    const view = viewLeaf(one, nodeA.firstLeaf, null)
    faces = facesReach(across, view, b)
    if (!faces && !verticesReach(forward, view, b)) return
  }
  if (nodeA.second && (!nodeB.second || width(boxA) > width(boxB))) {
    collideNodes(a + 1, b)
    collideNodes(nodeA.second, b)
  } else if (nodeB.second) {
    collideNodes(a, b + 1)
    collideNodes(a, nodeB.second)
  } else {
    collideLeaves(a, b, faces)
  }
}

function width(box: Points): f32 {
  return maxLane(minus(box[1], box[0]))
}

/** `faces` is false if it is known that only the first leaf's vertices come near. */
function collideLeaves(nodeA: i32, nodeB: i32, faces: bool): void {
  const a = viewLeaf(forward.one, forward.one.surface.tree.node(nodeA).firstLeaf, null)
  const b = viewLeaf(forward.two, forward.two.surface.tree.node(nodeB).firstLeaf, a)
  a.changed = forward.one.changed[nodeA] !== 0
  b.changed = secondChanged(nodeB)
  forward.pass.budget -= LEAF_COST
  if (!(a.changed && reaches(a, b, forward)) && !(b.changed && reaches(b, a, backward))) return
  if (forward.pass.mode === TANGLES) {
    collideBatches(forward, a, a.edges, a.end, b, b.triangles, b.vertices)
    if (a !== b) collideBatches(backward, b, b.edges, b.end, a, a.triangles, a.vertices)
    return
  }
  const apart: f32 = a === b ? 0 : b.clearanceOf(a, forward.shift)
  if (apart < forward.reach) collideBatches(forward, a, a.vertices, a.edges, b, b.triangles, b.vertices)
  if (!faces) return
  if (apart < backward.reach && a !== b) collideBatches(backward, b, b.vertices, b.edges, a, a.triangles, a.vertices)
  if (apart < across.reach) collideBatches(across, a, a.edges, a.end, b, b.edges, b.end)
}

/** Whether what has moved in one leaf comes near another. */
function reaches(own: LeafView, other: LeafView, queue: PairQueue): bool {
  return boxesOverlap(changetype<Points>(own).from(2), changetype<Points>(other), queue.shift, splat(forward.reach))
}

/** Queues the pairs from two runs of batches whose boxes meet, that share no particle, and of which one has moved. */
function collideBatches(
  queue: PairQueue,
  own: LeafView,
  from: BoxBatch,
  to: BoxBatch,
  other: LeafView,
  first: BoxBatch,
  end: BoxBatch,
): void {
  const reach = splat(queue.reach)
  const down = plus(queue.shift, reach)
  const up = minus(reach, queue.shift)
  const low = minus(other.low, up)
  const high = plus(other.high, down)
  const itself = queue.one === queue.two
  // Within one leaf, each two edges would come up twice.
  const ordered = from === first
  for (let batch = from; batch !== to; batch = batch.next) {
    const moved = own.changed ? i32x4.bitmask(batch.moved) : 0
    let near = moved && i32x4.bitmask(batch.overlapsBox(low, high)) & moved
    if (other.changed && moved !== 15)
      near |= i32x4.bitmask(batch.overlapsBox(minus(other.movedLow, up), plus(other.movedHigh, down)))
    for (let lanes = near; lanes; lanes &= lanes - 1) {
      const lane = ctz(lanes)
      const lowX = minus(batch.bound(lane, 0), lane0(down))
      const lowY = minus(batch.bound(lane, 1), lane1(down))
      const lowZ = minus(batch.bound(lane, 2), lane2(down))
      const highX = plus(batch.bound(lane, 3), lane0(up))
      const highY = plus(batch.bound(lane, 4), lane1(up))
      const highZ = plus(batch.bound(lane, 5), lane2(up))
      const a = i32x4.splat(itself ? batch.particle(lane, 0) : -1)
      const b = i32x4.splat(itself ? batch.particle(lane, 1) : -1)
      for (let others = ordered ? batch : first; others !== end; others = others.next) {
        let hits = i32x4.bitmask(others.overlaps(lowX, lowY, lowZ, highX, highY, highZ))
        hits &= ~i32x4.bitmask(v128.or(others.holds(a), others.holds(b)))
        if (!(moved & (1 << lane))) hits &= i32x4.bitmask(others.moved)
        if (others === batch) hits &= -2 << lane
        for (; hits; hits &= hits - 1) enqueue(queue, own, batch, lane, others, ctz(hits))
      }
    }
  }
}

function enqueue(queue: PairQueue, own: LeafView, batch: BoxBatch, lane: i32, others: BoxBatch, otherLane: i32): void {
  const pair = queue.pairs.from(4 * queue.count)
  pair[0] = batch.particle(lane, 0)
  pair[1] = queue.split === 1 ? others.particle(otherLane, 0) : batch.particle(lane, 1)
  pair[2] = others.particle(otherLane, 2 - queue.split)
  pair[3] = others.particle(otherLane, 2)
  if (queue.pass.mode === TANGLES) noteCrossing(queue, own.edgeAt(batch, lane), pair.from(1))
  else if (++queue.count === QUEUE_LENGTH) testQueue(queue)
}
