// The test of two leaves, and the queues that it fills.
import { splat } from '../lib/lanes'
import { CollisionMesh, Pass, TANGLES } from '../records/collision-mesh'
import { CLEAR_DISTANCE } from '../records/tolerances'
import { Clearance } from './clearances'
import { findCrossings, findPairs } from './features'
import { LeafView } from './leaf-view'
import { testQueue } from './narrow'
import { NearParts } from './near-parts'
import { PairQueue, QUEUE_BYTES } from './queue'
import { SweptLeaf } from './swept-tree'

/** What testing two leaves takes from the pass's budget, in pairs. */
const LEAF_COST: i32 = 10

// The first mesh's vertices against the second's triangles, the reverse, and their edges.
export const forward: PairQueue = changetype<PairQueue>(memory.data(QUEUE_BYTES, 16))
const backward: PairQueue = changetype<PairQueue>(memory.data(QUEUE_BYTES, 16))
const across: PairQueue = changetype<PairQueue>(memory.data(QUEUE_BYTES, 16))

// Of the two leaves that are being tested.
const ones: NearParts = changetype<NearParts>(memory.data(offsetof<NearParts>(), 16))
const twos: NearParts = changetype<NearParts>(memory.data(offsetof<NearParts>(), 16))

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

/** The tests that follow measure a clearance. */
export function measureInto(clearance: Clearance, leaf: SweptLeaf): void {
  // A pair that is not queued is at least as far apart as the tests looked. A search for tangles queues none.
  const slack = across.edgeReach - CLEAR_DISTANCE * across.gap
  clearance.renew(leaf, forward.pass.mode === TANGLES ? 0 : slack)
  forward.clearance = backward.clearance = across.clearance = clearance
}

/** For each slab of a leaf's bounds. Only a vertex that lies squarely over a face keeps more than an edge does. */
function boundsReach(): v128 {
  return f32x4.replace_lane(splat(forward.edgeReach), 0, forward.reach)
}

/** Tests only the vertices of a leaf of the first mesh. */
export function testVertices(a: LeafView, b: LeafView): void {
  forward.pass.budget -= LEAF_COST
  if (!ones.find(forward, a, b, boundsReach())) return
  twos.takeAll(b)
  findPairs(forward, null, ones, twos)
}

/** Sets `ones` and `twos` to the parts of a leaf of each mesh that are near the other. Returns whether there are any. */
export function findNearParts(a: LeafView, b: LeafView): bool {
  const reach = boundsReach()
  forward.pass.budget -= LEAF_COST
  return twos.find(backward, b, a, reach) && ones.find(forward, a, b, reach)
}

/** The edges of the narrower leaf are tested against the prisms of the wider, which tells more than the reverse. */
export function testNearParts(firstIsNarrower: bool): void {
  const itself = ones.view === twos.view
  if (forward.pass.mode === TANGLES) {
    findCrossings(forward, ones, twos)
    if (!itself) findCrossings(backward, twos, ones)
    return
  }
  const narrow = firstIsNarrower ? ones : twos
  const wide = firstIsNarrower ? twos : ones
  findPairs(firstIsNarrower ? forward : backward, across, narrow, wide)
  if (!itself) findPairs(firstIsNarrower ? backward : forward, null, wide, narrow)
}

/** Tests a leaf of the first mesh and a much smaller one of the second. Unless `verticesNear`, it leaves out those of the first. */
export function testSmallLeaf(a: LeafView, b: LeafView, verticesNear: bool): void {
  if (verticesNear) {
    if (!findNearParts(a, b)) return
  } else {
    forward.pass.budget -= LEAF_COST
    if (!twos.find(backward, b, a, splat(forward.edgeReach))) return
    ones.takeAll(a)
    ones.vertices = 0
  }
  ones.dropClearFaces(backward, b)
  testNearParts(false)
}
