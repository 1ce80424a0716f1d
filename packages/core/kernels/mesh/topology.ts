// From the input's welded faces to a clean surface.
import { Ints } from '../lib/arrays'
import { KeyTable } from '../lib/key-table'
import { KEPT, newBlanks, newFloats, newInts, newPoints, newRecord, padded, SCRATCH } from '../lib/memory'
import { Input, Surface } from '../records/surface'
import { buildTree } from '../spheres/build'
import { findEdges } from './edges'
import { orient } from './orient'

/** The surface has no triangles, and nothing else either, if welding collapsed every face. */
export function buildSurface(input: Input): Surface {
  const surface = newRecord<Surface>(KEPT)
  const faceOf = newInts(input.faceCount, SCRATCH)
  const triangleOfFace = newBlanks(input.faceCount, KEPT)
  const count = findDistinctFaces(input, faceOf, triangleOfFace)
  if (count === 0) return surface

  dropLooseParticles(input, faceOf, count)
  const unsorted = newInts(3 * count, SCRATCH)
  for (let t = 0; t < count; t++) {
    for (let k = 0; k < 3; k++) unsorted[3 * t + k] = input.particleOf[input.faces[3 * faceOf[t] + k]]
  }
  surface.particleCount = surface.baseCount = input.particleCount
  surface.rest = newPoints(padded(input.particleCount), KEPT)
  surface.triangleCount = count
  takeRest(surface, input)
  const order = buildTree(surface, unsorted)

  const rankOf = newInts(count, SCRATCH)
  input.cornerVertices = newInts(3 * count, KEPT)
  for (let t = 0; t < count; t++) {
    rankOf[order[t]] = t
    for (let k = 0; k < 3; k++) input.cornerVertices[3 * t + k] = input.faces[3 * faceOf[order[t]] + k]
  }
  findEdges(surface)
  if (orient(surface, input.cornerVertices)) findEdges(surface)
  for (let face = 0; face < input.faceCount; face++)
    if (triangleOfFace[face] >= 0) triangleOfFace[face] = rankOf[triangleOfFace[face]]
  input.triangleOfFace = triangleOfFace
  findSides(input, surface)
  return surface
}

/** Puts each particle's rest position where its vertex is. */
export function takeRest(surface: Surface, input: Input): void {
  for (let i = 0; i < input.particleCount; i++) surface.rest[i] = input.points[input.vertexOf[i]]
}

/** Lists in `faceOf` the faces that have not collapsed, less repeats of either winding. Returns their count. */
function findDistinctFaces(input: Input, faceOf: Ints, triangleOfFace: Ints): i32 {
  const seen = KeyTable.holding(input.faceCount)
  for (let face = 0; face < input.faceCount; face++) {
    const a = input.particleOf[input.faces[3 * face]]
    const b = input.particleOf[input.faces[3 * face + 1]]
    const c = input.particleOf[input.faces[3 * face + 2]]
    if (a === b || b === c || c === a) continue
    const known = seen.count
    triangleOfFace[face] = seen.add(min(a, min(b, c)), max(a, max(b, c)), a + b + c)
    if (seen.count > known) faceOf[known] = face
  }
  return seen.count
}

/** A particle that only collapsed faces used is no particle. */
function dropLooseParticles(input: Input, faceOf: Ints, count: i32): void {
  const numbers = newBlanks(input.particleCount, SCRATCH)
  for (let t = 0; t < count; t++)
    for (let k = 0; k < 3; k++) numbers[input.particleOf[input.faces[3 * faceOf[t] + k]]] = 0
  let kept = 0
  for (let i = 0; i < input.particleCount; i++) {
    if (numbers[i] < 0) continue
    input.vertexOf[kept] = input.vertexOf[i]
    numbers[i] = kept++
  }
  input.particleCount = kept
  for (let v = 0; v < input.vertexCount; v++)
    if (input.particleOf[v] >= 0) input.particleOf[v] = numbers[input.particleOf[v]]
}

function findSides(input: Input, surface: Surface): void {
  const sides = newFloats(input.vertexCount, KEPT)
  const particleOf = input.particleOf
  for (let face = 0; face < input.faceCount; face++) {
    if (input.triangleOfFace[face] < 0) continue
    const given = input.faces.from(3 * face)
    const kept = surface.triangles.from(3 * input.triangleOfFace[face])
    const agrees =
      ascends(particleOf[given[0]], particleOf[given[1]], particleOf[given[2]]) === ascends(kept[0], kept[1], kept[2])
    for (let k = 0; k < 3; k++) if (sides[given[k]] !== 1) sides[given[k]] = agrees ? 1 : -1
  }
  for (let vertex = 0; vertex < input.vertexCount; vertex++) if (sides[vertex] === 0) sides[vertex] = 1
  input.sides = sides
}

/** Whether three distinct numbers are in rising order, once they are rotated to start at the least. */
function ascends(a: i32, b: i32, c: i32): bool {
  return i32(a < b) + i32(b < c) + i32(c < a) === 2
}
