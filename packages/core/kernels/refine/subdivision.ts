// The mesh that is drawn. It is as fine as the cloth can get, and its nodes that are no particles now lie between their
// parents: on the straight edge, or with `smooth` on the cubic that the normals at its ends give.
import { looseVertex, sumNormals } from '../cloth/draw'
import { Ints } from '../lib/arrays'
import { max, min, minus, plus } from '../lib/lanes'
import { KEPT, newFloats, newInts, newPoints, newRecord, padded, SCRATCH } from '../lib/memory'
import { along, clamp, dot, fmax, fmin, length, midpoint, point, scaled } from '../lib/point'
import { Body } from '../records/body'
import { Drawing } from '../records/drawing'
import { Refinement, Subdivision } from '../records/levels'
import { Input, Surface } from '../records/surface'
import { edgeTable, subdivide } from './levels'

export function buildSubdivision(input: Input, base: Surface, refinement: Refinement | null, depth: i32): Subdivision {
  const subdivision = newRecord<Subdivision>(KEPT)
  const edges = edgeTable(base.triangleCount, depth)
  const nodes = subdivide(base.baseFirst, base.triangleCount, base.particleCount, depth, edges)
  const faces = turnFaces(input, base)
  const vertices = subdivide(faces, input.faceCount, input.vertexCount, depth, edgeTable(input.faceCount, depth))
  const nodeOf = newInts(vertices.nodeCount, KEPT)
  subdivision.sides = newFloats(vertices.nodeCount, KEPT)
  for (let v = 0; v < vertices.nodeCount; v++) {
    const given = v < input.vertexCount
    const a = nodeOf[vertices.parents[2 * v]]
    const b = nodeOf[vertices.parents[2 * v + 1]]
    const edge = given ? -1 : edges.find(min(a, b), max(a, b), 0)
    nodeOf[v] = given ? input.particleOf[v] : edge < 0 ? -1 : base.particleCount + edge
    subdivision.sides[v] = given ? input.sides[v] : subdivision.sides[vertices.parents[2 * v]]
  }
  subdivision.nodes = nodes
  subdivision.vertices = vertices
  subdivision.nodeOf = nodeOf
  subdivision.refinement = refinement
  subdivision.points = newPoints(nodes.nodeCount, KEPT)
  subdivision.pointNormals = newPoints(padded(nodes.nodeCount), KEPT)
  subdivision.pinned = newInts(nodes.nodeCount, KEPT)
  subdivision.positions = newFloats(3 * vertices.nodeCount + 1, KEPT)
  subdivision.normals = newFloats(3 * vertices.nodeCount + 1, KEPT)
  return subdivision
}

/** The input's faces, each turned to start with the base of its triangle, so that both are cut alike. */
function turnFaces(input: Input, base: Surface): Ints {
  const faces = newInts(3 * input.faceCount, SCRATCH)
  for (let face = 0; face < input.faceCount; face++) {
    const own = input.faces.from(3 * face)
    const triangle = input.triangleOfFace[face]
    let apex = 2
    while (triangle >= 0 && input.particleOf[own[apex]] !== base.baseFirst[3 * triangle + 2]) apex--
    faces.setThree(face, own[(apex + 1) % 3], own[(apex + 2) % 3], own[apex])
  }
  return faces
}

/** Follows drawPositions and drawNormals. */
export function drawSubdivision(body: Body, drawing: Drawing, subdivision: Subdivision): void {
  placeNodes(body, drawing, subdivision)
  drawVertices(drawing, subdivision)
}

export function drawVertices(drawing: Drawing, subdivision: Subdivision): void {
  const positions = subdivision.positions
  const vertices = subdivision.vertices
  for (let v = 0, end = vertices.nodeCount; v < end; v++) {
    const node = subdivision.nodeOf[v]
    const parents = vertices.parents.from(2 * v)
    if (node >= 0) positions.setFour(3 * v, subdivision.points[node])
    else if (v < vertices.baseCount) positions.setFour(3 * v, looseVertex(drawing, v))
    else positions.setFour(3 * v, midpoint(positions.four(3 * parents[0]), positions.four(3 * parents[1])))
    subdivision.normals.setFour(
      3 * v,
      node < 0 ? point(0, 1, 0) : scaled(subdivision.pointNormals[node], subdivision.sides[v]),
    )
  }
}

export function placeNodes(body: Body, drawing: Drawing, subdivision: Subdivision): void {
  const refinement = subdivision.refinement
  const points = subdivision.points
  const normals = subdivision.pointNormals
  const simulated = refinement ? refinement.levels.nodeCount : body.count
  for (let node = 0, end = subdivision.nodes.nodeCount; node < end; node++) {
    const particle = node >= simulated ? -1 : refinement ? refinement.particleOf[node] : node
    if (particle >= 0) {
      points[node] = drawing.points[particle]
      normals[node] = drawing.pointNormals[particle]
      subdivision.pinned[node] = body.inverseMasses[particle] === 0
      continue
    }
    inline.always(placeBetween(subdivision, node))
    if (!subdivision.smooth) continue
    drawing.low = min(drawing.low, points[node])
    drawing.high = max(drawing.high, points[node])
  }
}

/** Places the nodes in the rest shape, shifted by x, y and z. */
export function restSubdivision(subdivision: Subdivision, surface: Surface, x: f32, y: f32, z: f32): void {
  sumNormals(surface.triangles, surface.triangleCount, surface.rest, surface.particleCount, subdivision.pointNormals)
  subdivision.pinned.clear(subdivision.nodes.nodeCount)
  for (let node = 0; node < subdivision.nodes.nodeCount; node++) {
    if (node < surface.particleCount) subdivision.points[node] = plus(surface.rest[node], point(x, y, z))
    else placeBetween(subdivision, node)
  }
}

function placeBetween(subdivision: Subdivision, node: i32): void {
  const points = subdivision.points
  const normals = subdivision.pointNormals
  const a = subdivision.nodes.parents[2 * node]
  const b = subdivision.nodes.parents[2 * node + 1]
  const sum = plus(normals[a], normals[b])
  const size = length(sum)
  points[node] = midpoint(points[a], points[b])
  normals[node] = size > 1e-3 ? scaled(sum, 1 / size) : normals[a]
  subdivision.pinned[node] = subdivision.pinned[a] & subdivision.pinned[b]
  if (!subdivision.smooth || subdivision.pinned[node]) return
  points[node] = along(points[node], sum, bulge(minus(points[b], points[a]), normals[a], normals[b]))
}

/** How far the middle of an edge rises. The flatter end decides, so that flat cloth beside a fold does not sink. */
export function bulge(edge: v128, fromNormal: v128, toNormal: v128): f32 {
  const atFrom = -dot(edge, fromNormal)
  const atTo = dot(edge, toNormal)
  return clamp(atFrom, fmin(atTo, 0), fmax(atTo, 0)) / 8
}
