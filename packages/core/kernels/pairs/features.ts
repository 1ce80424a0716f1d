// Finds the pairs between the near parts of two leaves. The vertices and edges of one, the guest, are classified against
// the prisms of the other, the host. Few pairs get past those.
import { Points } from '../lib/arrays'
import { minus, splat } from '../lib/lanes'
import { LeafMesh } from '../records/collision-mesh'
import { LEAF_TRIANGLES, LEAF_VERTICES } from '../records/tree'
import { LeafView } from './leaf-view'
import { testQueue } from './narrow'
import { NearParts } from './near-parts'
import { clearTriangles, Outcode, Prisms, sidesOf, trianglesOf } from './prisms'
import { PairQueue, QUEUE_LENGTH } from './queue'
import { noteCrossing } from './tangles'

/** For each slot of the guest. */
const outcodes: usize = memory.data(LEAF_VERTICES * i32(offsetof<Outcode>()), 16)

function outcodeOf(slot: i32): Outcode {
  return changetype<Outcode>(outcodes + slot * offsetof<Outcode>())
}

/** Queues the guest's vertices against the host's triangles, and with a queue for them, their edges. The guest is of `queue.one`. */
export function findPairs(queue: PairQueue, edgeQueue: PairQueue | null, guest: NearParts, host: NearParts): void {
  const vertices = host.triangles ? guest.vertices : 0
  const sides = edgeQueue && host.sides ? guest.sides : 0
  if (!(vertices | sides)) return
  const prisms = host.view.prismsOf(host.triangles)
  classify(queue, guest.view, host, prisms, vertices | slotsOf(guest.view.shape, sides))
  if (vertices) queueVertices(queue, guest.view, host, prisms, vertices)
  if (edgeQueue) queueEdges(edgeQueue, guest.view, host, sides)
}

/** Notes each edge of the guest that crosses a triangle of the host. */
export function findCrossings(queue: PairQueue, guest: NearParts, host: NearParts): void {
  const shape = guest.view.shape
  let edges = host.triangles ? guest.sides : 0
  if (edges) classify(queue, guest.view, host, host.view.prismsOf(host.triangles), slotsOf(shape, edges))
  for (; edges; edges &= edges - 1) {
    const side = ctz(edges)
    const from = outcodeOf(shape.slotAt(side))
    const to = outcodeOf(shape.slotAt(side + LEAF_TRIANGLES))
    const edge = queue.one.surface.edgeOf[3 * (shape.firstTriangle + (side & 7)) + (side >> 3)]
    const clear =
      clearTriangles(from.above & to.above, from.below & to.below) | trianglesOf(from.attached | to.attached)
    for (let near = host.triangles & ~clear; near; near &= near - 1)
      noteCrossing(queue, edge, queue.two.surface.triangles.from(3 * (host.view.shape.firstTriangle + ctz(near))))
  }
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
function classify(queue: PairQueue, guest: LeafView, host: NearParts, prisms: Prisms, slots: i32): void {
  const reach = splat(queue.edgeReach)
  const itself = queue.one === queue.two
  const starts = guest.mesh.starts
  const ends = guest.mesh.ends
  queue.pass.budget -= popcnt(slots)
  for (; slots; slots &= slots - 1) {
    const particle = guest.vertices[ctz(slots)]
    const start = minus(starts[particle], queue.shift)
    const end = minus(ends[particle], queue.shift)
    const code = outcodeOf(ctz(slots))
    prisms.classify(start, end, reach, host.triangles, code)
    code.attached = itself ? host.view.sidesAt(particle) : 0
  }
}

function queueVertices(queue: PairQueue, guest: LeafView, host: NearParts, prisms: Prisms, slots: i32): void {
  for (; slots; slots &= slots - 1) {
    const slot = ctz(slots)
    const code = outcodeOf(slot)
    let near = host.triangles & ~trianglesOf(code.above | code.attached)
    if (!near) continue
    const particle = guest.vertices[slot]
    const start = minus(guest.mesh.starts[particle], queue.shift)
    const end = minus(guest.mesh.ends[particle], queue.shift)
    // A vertex keeps a wider gap over a face than beside it.
    near = prisms.nearFaces(start, end, splat(queue.reach), near)
    for (; near; near &= near - 1) {
      const triangle = host.view.shape.firstTriangle + ctz(near)
      const corners = queue.two.surface.triangles.from(3 * triangle)
      queue.triangles[queue.count] = triangle
      enqueue(queue, particle, corners[0], corners[1], corners[2])
    }
  }
}

function queueEdges(queue: PairQueue, guest: LeafView, host: NearParts, sides: i32): void {
  const shape = guest.shape
  for (; sides; sides &= sides - 1) {
    const side = ctz(sides)
    const fromSlot = shape.slotAt(side)
    const toSlot = shape.slotAt(side + LEAF_TRIANGLES)
    const from = outcodeOf(fromSlot)
    const to = outcodeOf(toSlot)
    const triangles = ~clearTriangles(from.above & to.above, from.below & to.below)
    let near = sidesOf(triangles & 255) & host.sides & ~(from.below & to.below)
    near &= ~(from.attached | to.attached)
    // Within one leaf, each two edges would come up twice.
    if (guest === host.view) near &= -2 << side
    for (; near; near &= near - 1) {
      const a = host.view.particleAt(ctz(near))
      const b = host.view.particleAt(ctz(near) + LEAF_TRIANGLES)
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
