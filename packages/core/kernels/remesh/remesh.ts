// Isotropic remeshing (Botsch and Kobbelt 2004): split long edges, collapse short ones, flip, and relax each vertex
// along the given surface. The bounds close in on the wanted length by halves, so that the mesh stays even on the way.
import { plus, splat } from '../lib/lanes'
import { KEPT, newBlanks, newInts, newPoints, newRecord, SCRATCH } from '../lib/memory'
import { along, clamp, distance, fmax, fmin, length, midpoint, scaled } from '../lib/point'
import { edgeLength } from '../mesh/areas'
import { Remeshed } from '../records/remesh'
import { Surface } from '../records/surface'
import { TINY } from '../records/tolerances'
import { EditableMesh } from './editable-mesh'
import { collapse, cosineAt, flip, normalAt, split, wouldDegrade } from './edits'
import { closest, nearerOf, walk } from './walk'

// Shares of the wanted length.
const LONGEST: f32 = 1.4
const SHORTEST: f32 = 0.72
const MAX_LEAN: f32 = 1.12
/** Two corners of a border become one if they are nearer than this share of the lower bound. */
const CORNER_SPACING: f32 = 0.5
/** A border has a corner where it turns by 35°. This is one less the cosine of that. */
const CORNER: f32 = 0.18
/** A collapse may cut this many times (lower bound − edge length)² of area from a ridge. */
const RIDGE_SPARE: f32 = 1
/** The factor by which the lower bound starts short, and the rounds at the final bounds. */
const RAMP: f32 = 16
const FINAL_ROUNDS: i32 = 10

/** Returns null if it needs more than `limit` vertices on the way. */
export function remesh(surface: Surface, wanted: f32, limit: i32): Remeshed | null {
  const given = EditableMesh.over(surface.rest, surface.particleCount, surface.triangles, surface.triangleCount)
  const mesh = EditableMesh.over(surface.rest, surface.particleCount, surface.triangles, surface.triangleCount)
  let longest: f32 = 0
  for (let edge = 0; edge < surface.edgeCount; edge++) longest = fmax(longest, edgeLength(surface, edge))
  for (let v = 0; v < mesh.vertexCount; v++) classify(mesh, v)

  if (longest > 2 * LONGEST * wanted) mergeSlivers(mesh, SHORTEST * wanted, longest)
  let shortest = (SHORTEST * wanted) / RAMP
  while (longest > LONGEST * wanted || shortest < SHORTEST * wanted) {
    longest = fmax(longest / 2, LONGEST * wanted)
    shortest = fmin(shortest * 2, SHORTEST * wanted)
    if (!rewire(mesh, given, shortest, longest, limit)) return null
  }
  for (let round = 0; round < FINAL_ROUNDS; round++) {
    for (let v = 0; v < mesh.vertexCount; v++) relax(mesh, given, v)
    // A mesh that was coarse ends near the lower bound, and a fine one near the upper, unless the bounds lean against that.
    const lean = wanted * clamp(wanted / meanLength(mesh), 1 / MAX_LEAN, MAX_LEAN)
    if (round < FINAL_ROUNDS - 2 && !rewire(mesh, given, SHORTEST * lean, LONGEST * lean, limit)) return null
  }
  return compact(mesh, given)
}

/** Long slivers are merged before any edge is split. Else each would be cut into pieces, nearly all to be merged later. */
function mergeSlivers(mesh: EditableMesh, shortest: f32, longest: f32): void {
  const grown = newInts(mesh.vertexCount, SCRATCH)
  for (let share: f32 = 1 / (RAMP * RAMP); share < 1; share *= 2) {
    grown.clear(mesh.vertexCount)
    for (let side = 0; side < mesh.cornerCount; side++) {
      // A vertex that took in one neighbour and then went into the next would carry its edges along the whole row.
      if (mesh.at(side) < 0 || grown[mesh.at(side)] | grown[mesh.ahead(side)]) continue
      const kept = shorten(mesh, side, share * shortest, longest + shortest)
      if (kept >= 0) grown[kept] = 1
    }
  }
}

/** Returns false if it has passed the limit. */
function rewire(mesh: EditableMesh, given: EditableMesh, shortest: f32, longest: f32, limit: i32): bool {
  for (let side = 0; side < mesh.cornerCount; side++) {
    if (mesh.vertexCount > limit) return false
    if (lengthOf(mesh, side) > longest && isLongestSide(mesh, side)) splitOnSurface(mesh, given, side)
  }
  for (let side = 0; side < mesh.cornerCount; side++) shorten(mesh, side, shortest, longest)
  for (let side = 0; side < mesh.cornerCount; side++) if (mesh.at(side) >= 0) flip(mesh, side)
  return true
}

function meanLength(mesh: EditableMesh): f32 {
  let sum: f64 = 0
  let count: f64 = 0
  for (let side = 0; side < mesh.cornerCount; side++) {
    sum += lengthOf(mesh, side)
    count += f64(mesh.at(side) >= 0)
  }
  return f32(sum / count)
}

// The neighbours of a vertex along its border.
let left: i32 = 0
let right: i32 = 0

/** Sets `left` and `right`, and returns whether there are just those two. */
function findBorder(mesh: EditableMesh, vertex: i32): bool {
  left = right = -1
  for (let corner = mesh.vertex(vertex).first; corner >= 0; corner = mesh.around(corner)) {
    for (let k = 0; k < 2; k++) {
      const other = k ? mesh.ahead(corner) : mesh.behind(corner)
      if (other === left || other === right || !mesh.isBorder(vertex, other)) continue
      if (right >= 0) return false
      right = left
      left = other
    }
  }
  return right >= 0
}

/** Sets a vertex's `home` and `sharpness`. A place where borders branch or end is sharper than any turn. */
function classify(mesh: EditableMesh, v: i32): void {
  const vertex = mesh.vertex(v)
  vertex.home = vertex.first / 3
  if (findBorder(mesh, v)) vertex.sharpness = fmax(0, 1 + cosineAt(mesh, v, left, right))
  else if (left >= 0) vertex.sharpness = 3
  // A walk along a border has to start beside it, and few triangles of a hub are.
  for (let corner = vertex.first; left >= 0 && mesh.isHub(v) && corner >= 0; corner = mesh.around(corner))
    if (mesh.holds(corner, left)) vertex.home = corner / 3
}

/** 0 in a triangle that is gone. */
function lengthOf(mesh: EditableMesh, side: i32): f32 {
  return mesh.at(side) < 0 ? 0 : distance(mesh.placeOf(mesh.at(side)), mesh.placeOf(mesh.ahead(side)))
}

function isLongestSide(mesh: EditableMesh, side: i32): bool {
  const first = side - (side % 3)
  for (let other = first; other < first + 3; other++) if (lengthOf(mesh, other) > lengthOf(mesh, side)) return false
  return true
}

/** Collapses an edge if it is short, and returns the vertex that is left; else −1. */
function shorten(mesh: EditableMesh, side: i32, shortest: f32, longest: f32): i32 {
  const span = lengthOf(mesh, side)
  if (mesh.at(side) < 0 || span >= shortest) return -1
  for (let k = 0; k < 2; k++) {
    const a = k ? mesh.at(side) : mesh.ahead(side)
    const b = k ? mesh.ahead(side) : mesh.at(side)
    const sharpness = mesh.vertex(a).sharpness
    const stays = sharpness > CORNER && (span > CORNER_SPACING * shortest || sharpness > mesh.vertex(b).sharpness)
    if (!stays && collapse(mesh, a, b, longest, RIDGE_SPARE * (shortest - span) * (shortest - span))) return b
  }
  return -1
}

/** Moves a vertex to the centre of its triangles, or to the middle of its neighbours along a border. */
function relax(mesh: EditableMesh, given: EditableMesh, v: i32): void {
  const vertex = mesh.vertex(v)
  if (vertex.first < 0 || vertex.sharpness > CORNER) return
  let sum = splat(0)
  let areas: f32 = TINY
  for (let corner = vertex.first; corner >= 0; corner = mesh.around(corner)) {
    const area = length(normalAt(mesh, corner, vertex.place))
    sum = along(sum, plus(mesh.placeOf(mesh.ahead(corner)), mesh.placeOf(mesh.behind(corner))), area / 2)
    areas += area
  }
  let centre = scaled(along(sum, vertex.place, TINY), 1 / areas)
  if (vertex.sharpness >= 0) {
    if (!findBorder(mesh, v)) return
    centre = midpoint(mesh.placeOf(left), mesh.placeOf(right))
  }
  moveTowards(mesh, given, v, centre)
}

/** The new vertex starts its walk from the nearer home of the edge's ends: among slivers, the other may be far off. */
function splitOnSurface(mesh: EditableMesh, given: EditableMesh, side: i32): void {
  const first = mesh.vertex(mesh.at(side)).home
  const second = mesh.vertex(mesh.ahead(side)).home
  const middle = split(mesh, side)
  mesh.vertex(middle).home = nearerOf(given, mesh.placeOf(middle), first, second, mesh.vertex(middle).sharpness >= 0)
  moveTowards(mesh, given, middle, mesh.placeOf(middle))
}

function moveTowards(mesh: EditableMesh, given: EditableMesh, v: i32, goal: v128): void {
  const vertex = mesh.vertex(v)
  walk(given, goal, vertex.home, vertex.sharpness >= 0)
  if (wouldDegrade(mesh, v, closest.place, -1, 0)) return
  vertex.place = closest.place
  vertex.home = closest.triangle
}

function compact(mesh: EditableMesh, given: EditableMesh): Remeshed {
  const result = newRecord<Remeshed>(KEPT)
  const numbers = newBlanks(mesh.vertexCount, SCRATCH)
  result.points = newPoints(mesh.vertexCount, KEPT)
  result.weights = newPoints(mesh.vertexCount, KEPT)
  result.sources = newInts(3 * mesh.vertexCount, KEPT)
  result.triangles = newInts(mesh.cornerCount, KEPT)
  let corners = 0
  for (let corner = 0; corner < mesh.cornerCount; corner++) {
    const v = mesh.at(corner)
    if (v < 0) continue
    if (numbers[v] < 0) {
      numbers[v] = result.pointCount++
      walk(given, mesh.placeOf(v), mesh.vertex(v).home, mesh.vertex(v).sharpness >= 0)
      result.points[numbers[v]] = closest.place
      result.weights[numbers[v]] = closest.weights
      for (let k = 0; k < 3; k++) result.sources[3 * numbers[v] + k] = given.at(3 * closest.triangle + k)
    }
    result.triangles[corners++] = numbers[v]
  }
  result.triangleCount = corners / 3
  return result
}
