// Floods each piece from neighbour to neighbour. Two triangles agree if they run opposite ways along their edge.
import { Ints } from '../lib/arrays'
import { KEPT, newBlanks, newInts, SCRATCH } from '../lib/memory'
import { Surface, triangleOf } from '../records/surface'

/** Finds the pieces, and turns over each triangle that winds against most of its piece. Returns whether any did. */
export function orient(surface: Surface, cornerVertices: Ints): bool {
  const count = surface.triangleCount
  const reversed = newInts(count, SCRATCH)
  const queue = newInts(count, SCRATCH)
  surface.pieceOf = newBlanks(count, KEPT)
  for (let seed = 0; seed < count; seed++) if (surface.pieceOf[seed] < 0) flood(surface, seed, queue, reversed)

  let any = false
  for (let t = 0; t < count; t++) {
    if (!reversed[t]) continue
    surface.triangles.swap(3 * t, 3 * t + 2)
    cornerVertices.swap(3 * t, 3 * t + 2)
    any = true
  }
  return any
}

function flood(surface: Surface, seed: i32, queue: Ints, reversed: Ints): void {
  const pieceOf = surface.pieceOf
  const piece = surface.pieceCount++
  let size = 1
  let against = 0
  queue[0] = seed
  pieceOf[seed] = piece
  for (let head = 0; head < size; head++) {
    const triangle = queue[head]
    against += reversed[triangle]
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const twin = surface.twinOf(corner)
      if (twin < 0 || pieceOf[triangleOf(twin)] >= 0) continue
      pieceOf[triangleOf(twin)] = piece
      reversed[triangleOf(twin)] = reversed[triangle] ^ i32(surface.triangles[twin] === surface.triangles[corner])
      queue[size++] = triangleOf(twin)
    }
  }
  if (2 * against > size) for (let i = 0; i < size; i++) reversed[queue[i]] ^= 1
}
