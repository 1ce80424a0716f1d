// Finds the pairs between two leaves. The vertices and edges of one, the guest, are classified against the bounds of the
// other, the host, and those that are left against the prisms of its triangles. Few pairs get past both.
import { Points } from '../lib/arrays'
import { dot3, lessThan, minus, plus, splat } from '../lib/lanes'
import { LeafMesh } from '../records/collision-mesh'
import { LEAF_TRIANGLES, LEAF_VERTICES } from '../records/tree'
import { LeafView } from './leaf-view'
import { testQueue } from './narrow'
import { clearTriangles, Outcode, Prisms, sidesAt, sidesOf, trianglesOf } from './prisms'
import { PairQueue, QUEUE_LENGTH } from './queue'
import { noteCrossing } from './tangles'

/** For each slot of the guest: a byte for the planes of the host's bounds that it stays beyond, and its outcode. */
const boundCodes: usize = memory.data(16, 16)
const outcodes: usize = memory.data(LEAF_VERTICES * i32(offsetof<Outcode>()), 16)

function outcodeOf(slot: i32): Outcode {
  return changetype<Outcode>(outcodes + slot * offsetof<Outcode>())
}

/**
 * Queues the guest's vertices against the host's triangles; the guest is of the queue's first mesh. With a queue for
 * them, it does their edges too. Returns false if it finds the whole guest out of reach.
 */
export function findPairs(queue: PairQueue, edgeQueue: PairQueue | null, guest: LeafView, host: LeafView): bool {
  const shape = guest.shape
  if (!host.shape.triangles) return true
  if (isOutOfBounds(queue, guest, host, edgeQueue ? shape.vertexCount : shape.ownedVertices)) return !edgeQueue
  const vertices = nearVertices(shape)
  const edges = edgeQueue ? nearEdges(shape) : 0
  if (!(vertices | edges)) return true
  const prisms = host.prisms
  classify(queue, guest, prisms, vertices | slotsOf(shape, edges))
  if (vertices) queueVertices(queue, guest, host, prisms, vertices)
  if (edgeQueue) queueEdges(edgeQueue, guest, host, prisms, edges)
  return true
}

/** Notes each edge of the guest that crosses a triangle of the host. */
export function findCrossings(queue: PairQueue, guest: LeafView, host: LeafView): void {
  const shape = guest.shape
  if (!host.shape.triangles || isOutOfBounds(queue, guest, host, shape.vertexCount)) return
  let edges = nearEdges(shape)
  if (edges) classify(queue, guest, host.prisms, slotsOf(shape, edges))
  for (; edges; edges &= edges - 1) {
    const side = ctz(edges)
    const from = outcodeOf(shape.slotAt(side))
    const to = outcodeOf(shape.slotAt(side + LEAF_TRIANGLES))
    const edge = queue.one.surface.edgeOf[3 * (shape.firstTriangle + (side & 7)) + (side >> 3)]
    const clear = clearTriangles(from.above & to.above, from.below & to.below) | trianglesOf(from.corners | to.corners)
    for (let near = host.shape.triangles & ~clear; near; near &= near - 1)
      noteCrossing(queue, edge, queue.two.surface.triangles.from(3 * (host.shape.firstTriangle + ctz(near))))
  }
}

/** Sets `boundCodes` for the guest's first slots, and returns whether all of those stay beyond one plane. */
function isOutOfBounds(queue: PairQueue, guest: LeafView, host: LeafView, count: i32): bool {
  // This is `Slabs.classify`, with all that the slots share taken out of the loop.
  const bounds = host.bounds
  const starts = guest.mesh.starts
  const ends = guest.mesh.ends
  const vertices = guest.vertices
  const reach = splat(queue.reach + queue.skin)
  const shift = bounds.levelOf(queue.shift)
  const x = bounds.x
  const y = bounds.y
  const z = bounds.z
  const startLow = plus(bounds.startLow, shift)
  const startHigh = plus(bounds.startHigh, shift)
  const endLow = minus(plus(bounds.endLow, shift), reach)
  const endHigh = plus(plus(bounds.endHigh, shift), reach)
  let common = -1
  for (let slot = 0; slot < count; slot++) {
    const start = starts.lanesOf(vertices[slot])
    const end = ends.lanesOf(vertices[slot])
    const first = dot3(x, y, z, start.splat(0), start.splat(1), start.splat(2))
    const last = dot3(x, y, z, end.splat(0), end.splat(1), end.splat(2))
    const above = i32x4.bitmask(v128.and(lessThan(startHigh, first), lessThan(endHigh, last)))
    const below = i32x4.bitmask(v128.and(lessThan(first, startLow), lessThan(last, endLow)))
    const code = above | (below << 4)
    store<u8>(boundCodes + slot, code)
    common &= code
  }
  return common !== 0
}

/** The slots that a leaf owns, less those beyond a plane of the bounds. */
function nearVertices(shape: LeafMesh): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(boundCodes), splat(0))) & ((1 << shape.ownedVertices) - 1)
}

/** The edges that a leaf owns, less those with both ends beyond one plane of the bounds. */
function nearEdges(shape: LeafMesh): i32 {
  const codes = v128.load(boundCodes)
  const zero = i8x16.splat(0)
  const firstTwo = v128.and(i8x16.swizzle(codes, shape.slotsFrom(0)), i8x16.swizzle(codes, shape.slotsFrom(1)))
  const lastTwo = v128.and(i8x16.swizzle(codes, shape.slotsFrom(1)), i8x16.swizzle(codes, shape.slotsFrom(2)))
  return (i8x16.bitmask(i8x16.eq(firstTwo, zero)) | (i8x16.bitmask(i8x16.eq(lastTwo, zero)) << 8)) & shape.ownedSides
}

/** The slots at the ends of some sides. */
function slotsOf(shape: LeafMesh, sides: i32): i32 {
  const sidesAtSlots = changetype<Points>(shape.sidesAt)
  const wanted = i32x4.splat(sides)
  const first = i16x8.narrow_i32x4_s(v128.and(sidesAtSlots[0], wanted), v128.and(sidesAtSlots[1], wanted))
  const last = i16x8.narrow_i32x4_s(v128.and(sidesAtSlots[2], wanted), splat(0))
  return i8x16.bitmask(i8x16.gt_s(i8x16.narrow_i16x8_s(first, last), splat(0)))
}

/** Sets the outcodes of some slots. */
function classify(queue: PairQueue, guest: LeafView, prisms: Prisms, slots: i32): void {
  const reach = splat(queue.edgeReach + queue.skin)
  const itself = queue.one === queue.two
  const starts = guest.mesh.starts
  const ends = guest.mesh.ends
  queue.pass.budget -= popcnt(slots)
  for (; slots; slots &= slots - 1) {
    const particle = guest.vertices[ctz(slots)]
    const start = minus(starts[particle], queue.shift)
    const end = minus(ends[particle], queue.shift)
    const code = outcodeOf(ctz(slots))
    prisms.classify(start, end, reach, code)
    code.corners = itself ? prisms.cornersAt(particle) : 0
  }
}

function queueVertices(queue: PairQueue, guest: LeafView, host: LeafView, prisms: Prisms, slots: i32): void {
  const corners = prisms.corners
  for (; slots; slots &= slots - 1) {
    const slot = ctz(slots)
    const code = outcodeOf(slot)
    let near = host.shape.triangles & ~trianglesOf(code.above | code.corners)
    if (!near) continue
    const particle = guest.vertices[slot]
    const start = minus(guest.mesh.starts[particle], queue.shift)
    const end = minus(guest.mesh.ends[particle], queue.shift)
    // A vertex keeps a wider gap over a face than beside it.
    near &= ~prisms.clearFaces(start, end, splat(queue.reach + queue.skin))
    for (; near; near &= near - 1) {
      const triangle = corners.from(ctz(near))
      enqueue(queue, particle, triangle[0], triangle[LEAF_TRIANGLES], triangle[2 * LEAF_TRIANGLES])
    }
  }
}

function queueEdges(queue: PairQueue, guest: LeafView, host: LeafView, prisms: Prisms, sides: i32): void {
  const shape = guest.shape
  const corners = prisms.corners
  for (; sides; sides &= sides - 1) {
    const side = ctz(sides)
    const fromSlot = shape.slotAt(side)
    const toSlot = shape.slotAt(side + LEAF_TRIANGLES)
    const from = outcodeOf(fromSlot)
    const to = outcodeOf(toSlot)
    const triangles = ~clearTriangles(from.above & to.above, from.below & to.below)
    let near = sidesOf(triangles & 255) & host.shape.ownedSides & ~(from.below & to.below)
    near &= ~sidesAt(from.corners | to.corners)
    // Within one leaf, each two edges would come up twice.
    if (guest === host) near &= -2 << side
    for (; near; near &= near - 1) {
      const a = corners[ctz(near)]
      const b = corners[ctz(near) + (ctz(near) < 2 * LEAF_TRIANGLES ? LEAF_TRIANGLES : -2 * LEAF_TRIANGLES)]
      if (guest.mesh === queue.one) enqueue(queue, guest.vertices[fromSlot], guest.vertices[toSlot], a, b)
      else enqueue(queue, a, b, guest.vertices[fromSlot], guest.vertices[toSlot])
    }
  }
}

function enqueue(queue: PairQueue, a: i32, b: i32, c: i32, d: i32): void {
  const pair = queue.pairs.from(4 * queue.count)
  pair[0] = a
  pair[1] = b
  pair[2] = c
  pair[3] = d
  queue.clearances[queue.count] = changetype<i32>(queue.clearance)
  if (++queue.count === QUEUE_LENGTH) testQueue(queue)
}
