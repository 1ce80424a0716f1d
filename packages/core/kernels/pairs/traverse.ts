// The broad phase between meshes: two hierarchies are walked together, and the larger of two nodes is opened.
import { Points } from '../lib/arrays'
import { all, lane0, lane1, lane2, largestLane, minus, plus } from '../lib/lanes'
import { CollisionMesh, FIRST_IMPULSES, Pass, TANGLES } from '../records/collision-mesh'
import { Batch } from './batch'
import { facesReach, MAX_DISC_LEAVES, verticesReach } from './discs'
import { isFlat } from './flatness'
import { LeafView, viewLeaf } from './leaf-view'
import { MEETING_BYTES, Meeting, meetingAt, QUEUE_LENGTH } from './meeting'
import { testQueue } from './narrow'
import { boxesMeet } from './sweep'
import { noteCrossing } from './tangles'

/** What testing two leaves costs, in pairs. */
const LEAF_COST: i32 = 12

// The first shell's vertices against the second's triangles, the reverse, and their edges.
const forward: Meeting = meetingAt(memory.data(MEETING_BYTES, 16))
const backward: Meeting = meetingAt(memory.data(MEETING_BYTES, 16))
const across: Meeting = meetingAt(memory.data(MEETING_BYTES, 16))

/** An obstacle changes as a whole, and only between checks. */
let secondIsNew: bool = false

function secondChanged(node: i32): bool {
  return forward.two.driven ? secondIsNew : forward.two.changed[node] !== 0
}

/** Does a round of a check between a cloth and another shell, or itself. */
export function collideMeshes(check: Pass, one: CollisionMesh, two: CollisionMesh): void {
  forward.begin(check, one, two, 1)
  backward.begin(check, two, one, 1)
  across.begin(check, one, two, 2)
  secondIsNew = two.driven && two.moving && check.mode === FIRST_IMPULSES
  if (one === two) meetWithin(0)
  else meetNodes(0, 0)
  testQueue(forward)
  testQueue(backward)
  testQueue(across)
}

function meetWithin(index: i32): void {
  const shell = forward.one
  if (!shell.changed[index] || isFlat(shell, index)) return
  const node = shell.surface.tree.node(index)
  if (!node.second) {
    meetLeaves(index, index, true)
    return
  }
  meetWithin(index + 1)
  meetWithin(node.second)
  meetNodes(index + 1, node.second)
}

function meetNodes(a: i32, b: i32): void {
  const one = forward.one
  const two = forward.two
  const boxA = one.sweeps.from(2 * a)
  const boxB = two.sweeps.from(2 * b)
  if (!(one.changed[a] || secondChanged(b)) || forward.check.budget < 0) return
  one.body.sphereTests++
  if (!boxesMeet(boxA, boxB, forward.shift, all(forward.reach))) return
  const nodeA = one.surface.tree.node(a)
  const nodeB = two.surface.tree.node(b)
  let faces = true
  if (two.hasDiscs && !nodeA.second && nodeB.leafCount <= MAX_DISC_LEAVES) {
    const view = viewLeaf(one, nodeA.firstLeaf, null)
    faces = facesReach(across, view, b)
    if (!faces && !verticesReach(forward, view, b)) return
  }
  if (nodeA.second && (!nodeB.second || width(boxA) > width(boxB))) {
    meetNodes(a + 1, b)
    meetNodes(nodeA.second, b)
  } else if (nodeB.second) {
    meetNodes(a, b + 1)
    meetNodes(a, nodeB.second)
  } else {
    meetLeaves(a, b, faces)
  }
}

function width(box: Points): f32 {
  return largestLane(minus(box[1], box[0]))
}

/** `faces` is false if it is known that only the first leaf's vertices come near. */
function meetLeaves(nodeA: i32, nodeB: i32, faces: bool): void {
  const a = viewLeaf(forward.one, forward.one.surface.tree.node(nodeA).firstLeaf, null)
  const b = viewLeaf(forward.two, forward.two.surface.tree.node(nodeB).firstLeaf, a)
  a.changed = forward.one.changed[nodeA] !== 0
  b.changed = secondChanged(nodeB)
  forward.check.budget -= LEAF_COST
  if (!(a.changed && reaches(a, b, forward)) && !(b.changed && reaches(b, a, backward))) return
  if (forward.check.mode === TANGLES) {
    meetBatches(forward, a, a.edges, a.end, b, b.triangles, b.vertices)
    if (a !== b) meetBatches(backward, b, b.edges, b.end, a, a.triangles, a.vertices)
    return
  }
  const apart: f32 = a === b ? 0 : b.clearanceOf(a, forward.shift)
  if (apart < forward.reach) meetBatches(forward, a, a.vertices, a.edges, b, b.triangles, b.vertices)
  if (!faces) return
  if (apart < backward.reach && a !== b) meetBatches(backward, b, b.vertices, b.edges, a, a.triangles, a.vertices)
  if (apart < across.reach) meetBatches(across, a, a.edges, a.end, b, b.edges, b.end)
}

/** Whether what has moved in one leaf comes near another. */
function reaches(own: LeafView, other: LeafView, meeting: Meeting): bool {
  return boxesMeet(changetype<Points>(own).from(2), changetype<Points>(other), meeting.shift, all(forward.reach))
}

/** Queues the pairs from two runs of batches whose boxes meet, that share no particle, and of which one has moved. */
function meetBatches(
  meeting: Meeting,
  own: LeafView,
  from: Batch,
  to: Batch,
  other: LeafView,
  first: Batch,
  end: Batch,
): void {
  const reach = all(meeting.reach)
  const down = plus(meeting.shift, reach)
  const up = minus(reach, meeting.shift)
  const low = minus(other.low, up)
  const high = plus(other.high, down)
  const itself = meeting.one === meeting.two
  // Within one leaf, each two edges would come up twice.
  const ordered = from === first
  for (let batch = from; batch !== to; batch = batch.next) {
    const moved = own.changed ? i32x4.bitmask(batch.moved) : 0
    let near = moved && i32x4.bitmask(batch.meetsBox(low, high)) & moved
    if (other.changed && moved !== 15)
      near |= i32x4.bitmask(batch.meetsBox(minus(other.movedLow, up), plus(other.movedHigh, down)))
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
        let hits = i32x4.bitmask(others.meets(lowX, lowY, lowZ, highX, highY, highZ))
        hits &= ~i32x4.bitmask(v128.or(others.holds(a), others.holds(b)))
        if (!(moved & (1 << lane))) hits &= i32x4.bitmask(others.moved)
        if (others === batch) hits &= -2 << lane
        for (; hits; hits &= hits - 1) enqueue(meeting, own, batch, lane, others, ctz(hits))
      }
    }
  }
}

function enqueue(meeting: Meeting, own: LeafView, batch: Batch, lane: i32, others: Batch, otherLane: i32): void {
  const pair = meeting.queue.from(4 * meeting.count)
  pair[0] = batch.particle(lane, 0)
  pair[1] = meeting.split === 1 ? others.particle(otherLane, 0) : batch.particle(lane, 1)
  pair[2] = others.particle(otherLane, 2 - meeting.split)
  pair[3] = others.particle(otherLane, 2)
  if (meeting.check.mode === TANGLES) noteCrossing(meeting, own.edgeAt(batch, lane), pair.from(1))
  else if (++meeting.count === QUEUE_LENGTH) testQueue(meeting)
}
