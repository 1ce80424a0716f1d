// Isotropic remeshing (Botsch and Kobbelt 2004): split long edges, collapse short ones, flip, and relax each vertex
// along the given surface. The bounds close in on the wanted length by halves, so that the mesh stays even on the way.
import { all, mix, plus, TINY } from '../lib/lanes'
import { KEPT, newBlanks, newInts, newPoints, newRecord, SCRATCH } from '../lib/memory'
import { along, clamp, distance, larger, length, scaled, smaller } from '../lib/point'
import { edgeLength } from '../mesh/areas'
import { Remeshed } from '../records/remesh'
import { Surface } from '../records/surface'
import { collapse, cosineAt, flip, normalAt, split, wouldSpoil } from './edits'
import { Sheet } from './sheet'
import { spot, walk } from './walk'

// Shares of the wanted length.
const LONGEST: f32 = 1.4
const SHORTEST: f32 = 0.72
const MOST_LEAN: f32 = 1.12
/** Two corners of a border become one if they are nearer than this share of the lower bound. */
const CORNER_SPACING: f32 = 0.5
/** A border has a corner where it turns by 35°. This is one less the cosine of that. */
const CORNER: f32 = 0.18
/** A ridge may lose this many times the square of what an edge is too short by, for that edge to go. */
const RIDGE_SPARE: f32 = 1
/** The factor by which the lower bound starts short, and the rounds at the final bounds. */
const RAMP: f32 = 16
const FINAL_ROUNDS: i32 = 10

/** Returns null if it needs more than `limit` vertices on the way. */
export function remesh(surface: Surface, wanted: f32, limit: i32): Remeshed | null {
  const given = Sheet.over(surface.rest, surface.particleCount, surface.triangles, surface.triangleCount)
  const sheet = Sheet.over(surface.rest, surface.particleCount, surface.triangles, surface.triangleCount)
  let longest: f32 = 0
  for (let edge = 0; edge < surface.edgeCount; edge++) longest = larger(longest, edgeLength(surface, edge))
  for (let v = 0; v < sheet.vertexCount; v++) classify(sheet, v)

  let shortest = (SHORTEST * wanted) / RAMP
  while (longest > LONGEST * wanted || shortest < SHORTEST * wanted) {
    longest = larger(longest / 2, LONGEST * wanted)
    shortest = smaller(shortest * 2, SHORTEST * wanted)
    if (!rewire(sheet, given, shortest, longest, limit)) return null
  }
  for (let round = 0; round < FINAL_ROUNDS; round++) {
    for (let v = 0; v < sheet.vertexCount; v++) relax(sheet, given, v)
    // A mesh that was coarse ends near the lower bound, and a fine one near the upper, unless the bounds lean against that.
    const lean = wanted * clamp(wanted / meanLength(sheet), 1 / MOST_LEAN, MOST_LEAN)
    if (round < FINAL_ROUNDS - 2 && !rewire(sheet, given, SHORTEST * lean, LONGEST * lean, limit)) return null
  }
  return compact(sheet, given)
}

/** Returns false if it has passed the limit. */
function rewire(sheet: Sheet, given: Sheet, shortest: f32, longest: f32, limit: i32): bool {
  for (let side = 0; side < sheet.cornerCount; side++) {
    if (sheet.vertexCount > limit) return false
    if (lengthOf(sheet, side) > longest && isLongestSide(sheet, side)) settle(sheet, given, split(sheet, side))
  }
  for (let side = 0; side < sheet.cornerCount; side++) shorten(sheet, side, shortest, longest)
  for (let side = 0; side < sheet.cornerCount; side++) if (sheet.at(side) >= 0) flip(sheet, side)
  return true
}

function meanLength(sheet: Sheet): f32 {
  let sum: f64 = 0
  let count: f64 = 0
  for (let side = 0; side < sheet.cornerCount; side++) {
    sum += lengthOf(sheet, side)
    count += f64(sheet.at(side) >= 0)
  }
  return f32(sum / count)
}

// The neighbours of a vertex along its border.
let left: i32 = 0
let right: i32 = 0

/** Sets `left` and `right`, and returns whether there are just those two. */
function findBorder(sheet: Sheet, vertex: i32): bool {
  left = right = -1
  for (let corner = sheet.vertex(vertex).first; corner >= 0; corner = sheet.around(corner)) {
    for (let k = 0; k < 2; k++) {
      const other = k ? sheet.ahead(corner) : sheet.behind(corner)
      if (other === left || other === right || !sheet.isBorder(vertex, other)) continue
      if (right >= 0) return false
      right = left
      left = other
    }
  }
  return right >= 0
}

/** Where lines branch or end is sharper than any turn. */
function classify(sheet: Sheet, v: i32): void {
  const vertex = sheet.vertex(v)
  vertex.home = vertex.first / 3
  if (findBorder(sheet, v)) vertex.sharpness = larger(0, 1 + cosineAt(sheet, v, left, right))
  else if (left >= 0) vertex.sharpness = 3
}

/** 0 in a triangle that is gone. */
function lengthOf(sheet: Sheet, side: i32): f32 {
  return sheet.at(side) < 0 ? 0 : distance(sheet.placeOf(sheet.at(side)), sheet.placeOf(sheet.ahead(side)))
}

function isLongestSide(sheet: Sheet, side: i32): bool {
  const first = side - (side % 3)
  for (let other = first; other < first + 3; other++) if (lengthOf(sheet, other) > lengthOf(sheet, side)) return false
  return true
}

function shorten(sheet: Sheet, side: i32, shortest: f32, longest: f32): void {
  const span = lengthOf(sheet, side)
  if (sheet.at(side) < 0 || span >= shortest) return
  for (let k = 0; k < 2; k++) {
    const a = k ? sheet.at(side) : sheet.ahead(side)
    const b = k ? sheet.ahead(side) : sheet.at(side)
    const sharpness = sheet.vertex(a).sharpness
    const stays = sharpness > CORNER && (span > CORNER_SPACING * shortest || sharpness > sheet.vertex(b).sharpness)
    if (!stays && collapse(sheet, a, b, longest, RIDGE_SPARE * (shortest - span) * (shortest - span))) return
  }
}

/** Moves a vertex to the centre of its triangles, or to the middle of its neighbours along a border. */
function relax(sheet: Sheet, given: Sheet, v: i32): void {
  const vertex = sheet.vertex(v)
  if (vertex.first < 0 || vertex.sharpness > CORNER) return
  let sum = all(0)
  let areas: f32 = TINY
  for (let corner = vertex.first; corner >= 0; corner = sheet.around(corner)) {
    const area = length(normalAt(sheet, corner, vertex.place))
    sum = along(sum, plus(sheet.placeOf(sheet.ahead(corner)), sheet.placeOf(sheet.behind(corner))), area / 2)
    areas += area
  }
  let centre = scaled(along(sum, vertex.place, TINY), 1 / areas)
  if (vertex.sharpness >= 0) {
    if (!findBorder(sheet, v)) return
    centre = mix(sheet.placeOf(left), sheet.placeOf(right), all(0.5))
  }
  moveTowards(sheet, given, v, centre)
}

/** Puts a vertex on the given surface. */
function settle(sheet: Sheet, given: Sheet, v: i32): void {
  moveTowards(sheet, given, v, sheet.placeOf(v))
}

function moveTowards(sheet: Sheet, given: Sheet, v: i32, goal: v128): void {
  const vertex = sheet.vertex(v)
  walk(given, goal, vertex.home, vertex.sharpness >= 0)
  if (wouldSpoil(sheet, v, spot.place, -1, 0)) return
  vertex.place = spot.place
  vertex.home = spot.triangle
}

function compact(sheet: Sheet, given: Sheet): Remeshed {
  const mesh = newRecord<Remeshed>(KEPT)
  const numbers = newBlanks(sheet.vertexCount, SCRATCH)
  mesh.points = newPoints(sheet.vertexCount, KEPT)
  mesh.weights = newPoints(sheet.vertexCount, KEPT)
  mesh.sources = newInts(3 * sheet.vertexCount, KEPT)
  mesh.triangles = newInts(sheet.cornerCount, KEPT)
  let corners = 0
  for (let corner = 0; corner < sheet.cornerCount; corner++) {
    const v = sheet.at(corner)
    if (v < 0) continue
    if (numbers[v] < 0) {
      numbers[v] = mesh.pointCount++
      walk(given, sheet.placeOf(v), sheet.vertex(v).home, sheet.vertex(v).sharpness >= 0)
      mesh.points[numbers[v]] = spot.place
      mesh.weights[numbers[v]] = spot.weights
      for (let k = 0; k < 3; k++) mesh.sources[3 * numbers[v] + k] = given.at(3 * spot.triangle + k)
    }
    mesh.triangles[corners++] = numbers[v]
  }
  mesh.triangleCount = corners / 3
  return mesh
}
