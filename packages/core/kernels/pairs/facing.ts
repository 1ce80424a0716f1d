// Which ways a triangle faces, as a mask with a bit for each of 128 fixed directions. Triangles all face one way if the
// AND of their masks is not zero (Volino and Magnenat-Thalmann 1994). The masks come from a table over the normals.
//
// Normals and directions are cells of an octahedral map: two squares, each for the half of the sphere with one sign of z.
import { Ints, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { anyBits, lessThan, masked, min, minus, over, plus, plusTimes, positive, splat } from '../lib/lanes'
import { newPoints, SCRATCH } from '../lib/memory'
import { dot, fmax, point, unit } from '../lib/point'
import { row0, row1, row2 } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'

/** A triangle faces the directions within 80° of its cell, which has this cosine. A cell has a radius under 8°. */
const MIN_FACING: f32 = 0.17
/** The cells along a side of a square: for normals, and for directions. */
const NORMAL_SIDE: i32 = 24
const DIRECTION_SIDE: i32 = 8
/** The entry after the last cell is for a triangle with no area, which faces every way. */
const NO_NORMAL: i32 = 2 * NORMAL_SIDE * NORMAL_SIDE

const table: Points = changetype<Points>(memory.data(16 * (NO_NORMAL + 1), 16))

export function fillFacingTable(): void {
  if (anyBits(table[NO_NORMAL])) return
  table[NO_NORMAL] = i32x4.splat(-1)
  const normals = newPoints(NO_NORMAL, SCRATCH)
  for (let cell = 0; cell < NO_NORMAL; cell++) normals[cell] = centreOfCell(cell, NORMAL_SIDE)
  for (let bit = 0; bit < 128; bit++) {
    const direction = centreOfCell(bit, DIRECTION_SIDE)
    const words = changetype<Ints>(table).from(bit >> 5)
    for (let cell = 0; cell < NO_NORMAL; cell++)
      words[4 * cell] |= i32(dot(normals[cell], direction) > MIN_FACING) << bit
  }
}

/** Sets the cells of a leaf's triangles, and returns the ways that they all face. */
export function faceLeaf(mesh: CollisionMesh, index: i32, allCells: Ints): v128 {
  const leaf = mesh.surface.tree.leaf(index)
  let facing = i32x4.splat(-1)
  for (let t = leaf.firstTriangle, end = t + leaf.triangleCount; t < end; t += 4) {
    const cells = allCells.from(t)
    cells.setFour(0, cellsOf(mesh.ends, mesh.surface.triangles.from(3 * t)))
    facing = v128.and(
      facing,
      v128.and(v128.and(table[cells[0]], table[cells[1]]), v128.and(table[cells[2]], table[cells[3]])),
    )
  }
  return facing
}

/** The ways that those of some triangles face which a mask picks. */
export function facingOfSome(cells: Ints, picked: i32): v128 {
  let facing = i32x4.splat(-1)
  for (; picked; picked &= picked - 1) facing = v128.and(facing, table[cells[ctz(picked)]])
  return facing
}

/** The cells of four triangles' normals. */
function cellsOf(points: Points, corners: Ints): v128 {
  const a = areaVector(points, corners)
  const b = areaVector(points, corners.from(3))
  const c = areaVector(points, corners.from(6))
  const d = areaVector(points, corners.from(9))
  const x = row0(a, b, c, d)
  const y = row1(a, b, c, d)
  const z = row2(a, b, c, d)
  const sum = plus(plus(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z))
  // A hair less than half, so that the far border is in the last cell.
  const scale = over(splat(0.4999 * f32(NORMAL_SIDE)), sum)
  const middle = splat(0.5 * f32(NORMAL_SIDE))
  const column = plusTimes(middle, plus(x, y), scale)
  const row = plus(
    f32x4.floor(plusTimes(middle, minus(x, y), scale)),
    masked(lessThan(z, splat(0)), splat(f32(NORMAL_SIDE))),
  )
  const cell = plusTimes(f32x4.floor(column), row, splat(f32(NORMAL_SIDE)))
  // With no area that is NaN, which `min` drops in this order.
  return i32x4.trunc_sat_f32x4_s(positive(min(splat(f32(NO_NORMAL)), cell)))
}

/** One of the directions in a mask that is not zero. */
export function directionIn(facing: v128): v128 {
  const low = i64x2.extract_lane(facing, 0)
  return centreOfCell(i32(low ? ctz(low) : 64 + ctz(i64x2.extract_lane(facing, 1))), DIRECTION_SIDE)
}

function centreOfCell(cell: i32, side: i32): v128 {
  const row = cell / side
  const u = f32((cell % side) * 2 + 1 - side)
  const v = f32((row % side) * 2 + 1 - side)
  const z = f32(side) - fmax(abs(u), abs(v))
  return unit(point((u + v) / 2, (u - v) / 2, row < side ? z : -z))
}
