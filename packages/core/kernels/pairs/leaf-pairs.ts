// The test of two leaves, and the queues that it fills.
import { CollisionMesh, Pass, TANGLES } from '../records/collision-mesh'
import { TIGHT_DISTANCE } from '../records/tolerances'
import { Clearance } from './clearances'
import { findCrossings, findPairs } from './features'
import { LeafView } from './leaf-view'
import { testQueue } from './narrow'
import { PairQueue, QUEUE_BYTES } from './queue'
import { SweptLeaf } from './swept-tree'

/** What testing two leaves takes from the pass's budget, in pairs. */
const LEAF_COST: i32 = 10

// The first mesh's vertices against the second's triangles, the reverse, and their edges.
export const forward: PairQueue = changetype<PairQueue>(memory.data(QUEUE_BYTES, 16))
const backward: PairQueue = changetype<PairQueue>(memory.data(QUEUE_BYTES, 16))
const across: PairQueue = changetype<PairQueue>(memory.data(QUEUE_BYTES, 16))

export function beginQueues(pass: Pass, one: CollisionMesh, two: CollisionMesh): void {
  forward.begin(pass, one, two, 1)
  backward.begin(pass, two, one, 1)
  across.begin(pass, one, two, 2)
}

export function flushQueues(): void {
  testQueue(forward)
  testQueue(backward)
  testQueue(across)
}

/** The tests that follow look `skin` metres farther than they must, and measure a clearance. */
export function measureInto(clearance: Clearance, a: SweptLeaf, b: SweptLeaf, skin: f32): void {
  // A pair that is not queued is at least as far apart as the tests looked. A search for tangles queues none.
  const slack = across.edgeReach + skin - TIGHT_DISTANCE * across.gap
  clearance.renew(a, b, forward.pass.mode === TANGLES ? -Infinity : slack)
  forward.skin = backward.skin = across.skin = skin
  forward.clearance = backward.clearance = across.clearance = clearance
}

/** Tests only the vertices of a leaf of the first mesh. */
export function testVertices(a: LeafView, b: LeafView): void {
  forward.pass.budget -= LEAF_COST
  findPairs(forward, null, a, b)
}

/**
 * Tests a leaf of the first mesh and one of the second. The edges of the narrower leaf are tested against the prisms
 * of the wider, which tells more than the reverse. `hostsVertices` is false if the narrower is near no vertex.
 */
export function testLeaves(a: LeafView, b: LeafView, firstIsNarrower: bool, hostsVertices: bool): void {
  forward.pass.budget -= LEAF_COST
  if (forward.pass.mode === TANGLES) {
    findCrossings(forward, a, b)
    if (a !== b) findCrossings(backward, b, a)
    return
  }
  const narrow = firstIsNarrower ? a : b
  const wide = firstIsNarrower ? b : a
  const queue = firstIsNarrower ? forward : backward
  const reverse = firstIsNarrower ? backward : forward
  const near = findPairs(queue, across, narrow, wide)
  if (hostsVertices && a !== b && (near || reverse.reach > queue.reach)) findPairs(reverse, null, wide, narrow)
}
