// The parts of one leaf, the guest, that come near the bounds of another, the host. Each vertex gets a byte for the
// planes of those bounds that it stays beyond. An edge or a triangle is clear if all of its vertices share such a plane.
import { dot3, max, min, splat } from '../lib/lanes'
import { LeafView } from './leaf-view'
import { FACE, firstBatch, lastBatch, sidesOf } from './prisms'
import { PairQueue } from './queue'
import { EndSlabs } from './slabs'

/** The last slab of the bounds is the first again, at the shorter reach of an edge. These are the bits of the others. */
const WITHOUT_LAST: i8 = 0x77

const slabs: EndSlabs = changetype<EndSlabs>(memory.data(offsetof<EndSlabs>(), 16))

/** Masks of a leaf's parts. Vertices and sides count only if it owns them. */
@unmanaged
export class NearParts {
  view: LeafView
  vertices: i32
  sides: i32
  triangles: i32

  /** Takes all parts of a leaf. */
  takeAll(view: LeafView): void {
    this.take(view, splat(0))
  }

  /** Takes the parts of a leaf of the queue's first mesh that come within `reach` of a leaf of its second. Returns whether there are any. */
  find(queue: PairQueue, guest: LeafView, host: LeafView, reach: v128): bool {
    slabs.set(host.bounds, queue.shift, guest.move, guest.spread, reach)
    this.take(guest, boundCodes(guest))
    return (this.vertices | this.triangles) !== 0
  }

  /** Drops the triangles whose plane a whole leaf of the queue's first mesh stays clear of. Inside a curve, that is all of them. */
  dropClearFaces(queue: PairQueue, guest: LeafView): void {
    if (!this.triangles) return
    const prisms = this.view.prismsOf(this.triangles)
    for (let batch = firstBatch(this.triangles), last = lastBatch(this.triangles); batch <= last; batch++) {
      slabs.set(prisms.slabs(batch).at(FACE), queue.shift, guest.move, guest.spread, splat(queue.reach))
      const codes = commonCode(guest)
      this.triangles &= ~(((codes | (codes >> 4)) & 15) << (4 * batch))
    }
    this.sides &= sidesOf(this.triangles)
  }

  @inline private take(view: LeafView, codes: v128): void {
    const shape = view.shape
    const zero = splat(0)
    const second = i8x16.swizzle(codes, shape.slotsFrom(1))
    const firstTwo = v128.and(i8x16.swizzle(codes, shape.slotsFrom(0)), second)
    const lastTwo = v128.and(second, i8x16.swizzle(codes, shape.slotsFrom(2)))
    this.view = view
    // Only a cloth's vertex keeps more from a face than an edge would.
    const wide = i8x16.splat(WITHOUT_LAST)
    this.vertices =
      i8x16.bitmask(i8x16.eq(view.mesh.driven ? codes : v128.and(codes, wide), zero)) & ((1 << shape.ownedVertices) - 1)
    this.sides =
      (i8x16.bitmask(i8x16.eq(firstTwo, zero)) | (i8x16.bitmask(i8x16.eq(lastTwo, zero)) << 8)) & shape.ownedSides
    this.triangles = i8x16.bitmask(i8x16.eq(v128.and(v128.and(firstTwo, lastTwo), wide), zero)) & shape.triangles
  }
}

function boundCodes(guest: LeafView): v128 {
  const ends = guest.mesh.ends
  const vertices = guest.vertices
  const x = slabs.x
  const y = slabs.y
  const z = slabs.z
  let codes = splat(0)
  for (let slot = guest.shape.vertexCount - 1; slot >= 0; slot--) {
    const end = ends.lanesOf(vertices[slot])
    const level = dot3(x, y, z, end.splat(0), end.splat(1), end.splat(2))
    codes = i8x16.replace_lane(shiftedUp(codes), 0, i8(slabs.classify(level, level)))
  }
  return codes
}

/** The planes that all slots stay beyond. */
function commonCode(guest: LeafView): i32 {
  const ends = guest.mesh.ends
  let lowest = splat(Infinity)
  let highest = splat(-Infinity)
  for (let slot = guest.shape.vertexCount - 1; slot >= 0; slot--) {
    const level = slabs.levelOf(ends[guest.vertices[slot]])
    lowest = min(lowest, level)
    highest = max(highest, level)
  }
  return slabs.classify(lowest, highest)
}

/** Moves each byte to the next slot. */
function shiftedUp(codes: v128): v128 {
  return i8x16.shuffle(codes, codes, 15, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)
}
