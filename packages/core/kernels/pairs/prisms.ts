// Each triangle of a leaf lies in a prism of four slabs: one along its face, and one along each side, square to the
// face. A path gets an outcode, as in Cohen and Sutherland's clipping: a bit for each slab that it stays above, and one
// for each that it stays below. An edge stays clear of whatever both of its ends stay clear of.
import { Ints, Points } from '../lib/arrays'
import { crossTerm, max, min, minus } from '../lib/lanes'
import { row0, row1, row2 } from '../lib/shuffles'
import { LeafMesh } from '../records/collision-mesh'
import { LEAF_TRIANGLES } from '../records/tree'
import { Slabs } from './slabs'

/** Four triangles in rows: all x, all y and all z of their first corners, then of the second and of the third. */
const startRows: Points = changetype<Points>(memory.data(9 * 16, 16))
const endRows: Points = changetype<Points>(memory.data(9 * 16, 16))

export const FACE: i32 = 3
const CORNERS_AT: i32 = 16
const SLABS_AT: i32 = CORNERS_AT + 12 * LEAF_TRIANGLES
export const PRISMS_BYTES: i32 = SLABS_AT + 8 * i32(offsetof<Slabs>())

/** A mask of triangles has bit t for triangle t of a leaf. A mask of corners or sides has bit 8k + t for its k-th. */
export function sidesOf(triangles: i32): i32 {
  return triangles * 0x010101
}
export function trianglesOf(sides: i32): i32 {
  return (sides | (sides >> 8) | (sides >> 16)) & 255
}
/** The two sides that meet in each of some corners. */
export function sidesAt(corners: i32): i32 {
  return corners | (corners >> 8) | ((corners & 255) << 16)
}

/** Where `classify` puts its first batch down. */
const masks: usize = memory.data(16, 16)

/** How a path lies to the prisms of a leaf. */
@unmanaged
export class Outcode {
  /** The sides that it stays outside of, and in the top 8 bits the triangles that it stays above. */
  above: i32
  /** The sides that it stays inside of, and in the top 8 bits the triangles that it stays below. */
  below: i32
  /** The corners that are this same particle. */
  corners: i32
}

/** The triangles that a path stays clear of, or all points between two paths, from the bits that their outcodes share. */
export function clearTriangles(above: i32, below: i32): i32 {
  return trianglesOf(above) | ((above | below) >>> 24)
}

/** The particle at each corner follows it in memory, and then two batches of slabs for each side and for the faces. */
@unmanaged
export class Prisms {
  /** The address of the view that it was fitted for. */
  owner: usize

  /** In the order of a mask's bits. */
  get corners(): Ints {
    return changetype<Ints>(changetype<usize>(this) + CORNERS_AT)
  }

  /** A mask of the corners at which a particle lies. */
  @inline cornersAt(particle: i32): i32 {
    const rows = changetype<Points>(this.corners)
    const wanted = i32x4.splat(particle)
    const first = i16x8.narrow_i32x4_s(i32x4.eq(rows[0], wanted), i32x4.eq(rows[1], wanted))
    const second = i16x8.narrow_i32x4_s(i32x4.eq(rows[2], wanted), i32x4.eq(rows[3], wanted))
    const third = i16x8.narrow_i32x4_s(i32x4.eq(rows[4], wanted), i32x4.eq(rows[5], wanted))
    return i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)) | (i16x8.bitmask(third) << 16)
  }

  fit(shape: LeafMesh, vertices: Ints, starts: Points, ends: Points): void {
    const corners = this.corners
    for (let corner = 0; corner < 3 * LEAF_TRIANGLES; corner++) corners[corner] = vertices[shape.slotAt(corner)]
    for (let batch = 0; batch < 2; batch++) {
      for (let k = 0; k < 3; k++) {
        gather(starts, corners.from(LEAF_TRIANGLES * k + 4 * batch), startRows.from(3 * k))
        gather(ends, corners.from(LEAF_TRIANGLES * k + 4 * batch), endRows.from(3 * k))
      }
      const face = this.slabs(FACE).at(batch)
      aimAcross(face, 0, 3, minus(endRows[6], endRows[0]), minus(endRows[7], endRows[1]), minus(endRows[8], endRows[2]))
      fitLevels(face, 0, 3, 6, true)
      for (let k = 0; k < 3; k++) {
        const side = this.slabs(k).at(batch)
        const next = k === 2 ? 0 : k + 1
        aimAcross(side, 3 * k, 3 * next, face.x, face.y, face.z)
        fitLevels(side, 3 * k, 3 * next, 3 * (3 - k - next), false)
      }
    }
  }

  /** Sets an outcode's masks of sides and of faces. */
  @inline classify(start: v128, end: v128, reach: v128, code: Outcode): void {
    // A store after each batch keeps the engine from loading all of them first, and running out of registers.
    for (let k = 0; k < 4; k++) {
      const slabs = this.slabs(k)
      v128.store(masks, slabs.classify(start, end, reach))
      const both = i8x16.narrow_i16x8_s(v128.load(masks), slabs.at(1).classify(start, end, reach))
      const bits = i8x16.bitmask(v128.shuffle<i32>(both, both, 0, 2, 1, 3))
      store<u8>(changetype<usize>(code) + k, bits)
      store<u8>(changetype<usize>(code) + k, bits >> 8, 4)
    }
  }

  /** The triangles whose plane a path stays clear of. */
  @inline clearFaces(start: v128, end: v128, reach: v128): i32 {
    const slabs = this.slabs(FACE)
    const both = i8x16.narrow_i16x8_s(slabs.classify(start, end, reach), slabs.at(1).classify(start, end, reach))
    const bits = i8x16.bitmask(v128.shuffle<i32>(both, both, 0, 2, 1, 3))
    return (bits | (bits >> 8)) & 255
  }

  /** The first of two batches: for side k of each triangle, or for its FACE. */
  @inline slabs(k: i32): Slabs {
    return changetype<Slabs>(changetype<usize>(this) + SLABS_AT).at(2 * k)
  }
}

function gather(points: Points, particles: Ints, rows: Points): void {
  const a = points[particles[0]]
  const b = points[particles[1]]
  const c = points[particles[2]]
  const d = points[particles[3]]
  rows[0] = row0(a, b, c, d)
  rows[1] = row1(a, b, c, d)
  rows[2] = row2(a, b, c, d)
}

/** Aims slabs square to a side, given by the rows of its ends, and to another direction. */
function aimAcross(slabs: Slabs, from: i32, to: i32, x: v128, y: v128, z: v128): void {
  const sideX = minus(endRows[to], endRows[from])
  const sideY = minus(endRows[to + 1], endRows[from + 1])
  const sideZ = minus(endRows[to + 2], endRows[from + 2])
  slabs.aim(crossTerm(sideY, z, sideZ, y), crossTerm(sideZ, x, sideX, z), crossTerm(sideX, y, sideY, x))
}

/** The upper plane bounds the whole triangle. The lower one bounds only the side, unless it is to hold the apex too. */
function fitLevels(slabs: Slabs, from: i32, to: i32, apex: i32, holdsApex: bool): void {
  const a = slabs.levelsOf(startRows.from(from))
  const b = slabs.levelsOf(startRows.from(to))
  const c = slabs.levelsOf(startRows.from(apex))
  slabs.startLow = min(min(a, b), holdsApex ? c : b)
  slabs.startHigh = max(max(a, b), c)
  const d = slabs.levelsOf(endRows.from(from))
  const e = slabs.levelsOf(endRows.from(to))
  const f = slabs.levelsOf(endRows.from(apex))
  slabs.endLow = min(min(d, e), holdsApex ? f : e)
  slabs.endHigh = max(max(d, e), f)
}
