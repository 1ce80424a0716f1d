// Each triangle of a leaf lies in a prism of four slabs: one along its face, and one along each side, square to the
// face. A path gets an outcode, as in Cohen and Sutherland's clipping: a bit for each slab that it stays above, and one
// for each that it stays below. An edge stays clear of whatever both of its ends stay clear of.
import { Ints, Points } from '../lib/arrays'
import { gatherTriangles } from '../lib/geometry'
import { crossTerm, max, min, minus } from '../lib/lanes'
import { Slabs } from './slabs'

/** Four triangles, as `gatherTriangles` has them. */
const startRows: Points = changetype<Points>(memory.data(9 * 16, 16))
const endRows: Points = changetype<Points>(memory.data(9 * 16, 16))

const masks: Points = changetype<Points>(memory.data(32, 16))

export const FACE: i32 = 3
const SLABS_AT: i32 = 16
export const PRISMS_BYTES: i32 = SLABS_AT + 8 * i32(offsetof<Slabs>())

/** A mask of triangles has bit t for triangle t of a leaf. A mask of corners or sides has bit 8k + t for its k-th. */
export function sidesOf(triangles: i32): i32 {
  return triangles * 0x010101
}
export function trianglesOf(sides: i32): i32 {
  return (sides | (sides >> 8) | (sides >> 16)) & 255
}

/** How a path lies to the prisms of a leaf. */
@unmanaged
export class Outcode {
  /** The sides that it stays outside of, and in the top 8 bits the triangles that it stays above. */
  above: i32
  /** The sides that it stays inside of, and in the top 8 bits the triangles that it stays below. */
  below: i32
  /** The sides that end in this same particle. */
  attached: i32
}

/** The triangles that a path stays clear of, or all points between two paths, from the bits that their outcodes share. */
export function clearTriangles(above: i32, below: i32): i32 {
  return trianglesOf(above) | ((above | below) >>> 24)
}

/** Two batches of four triangles follow it in memory. Each has slabs for its three sides, and then for its faces. */
@unmanaged
export class Prisms {
  /** The address of the view that it was fitted for. */
  owner: usize

  /** `corners` are the particles of the batch's triangles. */
  fit(batch: i32, corners: Ints, starts: Points, ends: Points): void {
    gatherTriangles(starts, corners, startRows)
    gatherTriangles(ends, corners, endRows)
    const face = this.slabs(batch).at(FACE)
    aimAcross(face, 0, 3, minus(endRows[6], endRows[0]), minus(endRows[7], endRows[1]), minus(endRows[8], endRows[2]))
    fitLevels(face, 0, 3, 6, true)
    for (let k = 0; k < 3; k++) {
      const side = this.slabs(batch).at(k)
      const next = k === 2 ? 0 : k + 1
      aimAcross(side, 3 * k, 3 * next, face.x, face.y, face.z)
      fitLevels(side, 3 * k, 3 * next, 3 * (3 - k - next), false)
    }
  }

  /** Sets an outcode's masks of sides and of faces. They count only for the batches that hold any of `triangles`. */
  @inline classify(start: v128, end: v128, reach: v128, triangles: i32, code: Outcode): void {
    let above = 0
    let below = 0
    for (let batch = firstBatch(triangles), last = lastBatch(triangles); batch <= last; batch++) {
      const slabs = this.slabs(batch)
      // A store after each slab keeps the engine from loading all of them first, and running out of registers.
      masks[0] = slabs.classify(start, end, reach)
      masks[0] = i8x16.narrow_i16x8_s(masks[0], slabs.at(1).classify(start, end, reach))
      masks[1] = slabs.at(2).classify(start, end, reach)
      const lastTwo = i8x16.narrow_i16x8_s(masks[1], slabs.at(FACE).classify(start, end, reach))
      const bits = i8x16.bitmask(masks[0]) | (i8x16.bitmask(lastTwo) << 16)
      above |= (bits & 0x0f0f0f0f) << (4 * batch)
      below |= ((bits >> 4) & 0x0f0f0f0f) << (4 * batch)
    }
    code.above = above
    code.below = below
  }

  /** Those of some triangles whose plane a path does not stay clear of. */
  @inline nearFaces(start: v128, end: v128, reach: v128, triangles: i32): i32 {
    for (let batch = firstBatch(triangles), last = lastBatch(triangles); batch <= last; batch++) {
      const bits = i16x8.bitmask(this.slabs(batch).at(FACE).classify(start, end, reach))
      triangles &= ~(((bits | (bits >> 4)) & 15) << (4 * batch))
    }
    return triangles
  }

  @inline slabs(batch: i32): Slabs {
    return changetype<Slabs>(changetype<usize>(this) + SLABS_AT).at(4 * batch)
  }
}

// The batches that hold a mask of triangles.
export function firstBatch(triangles: i32): i32 {
  return i32(!(triangles & 15))
}
export function lastBatch(triangles: i32): i32 {
  return i32(triangles > 15)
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
