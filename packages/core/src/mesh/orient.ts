import { type Edges, triangleOf, twinSide } from './edges.js'

export interface Orientation {
  /** The connected piece of each triangle. */
  pieceOf: Int32Array
  pieceCount: number
  /** 1 for each triangle that winds against most of its piece. */
  reversed: Uint8Array
}

/** Floods each piece from neighbour to neighbour. Two triangles agree if they run opposite ways along their edge. */
export function orient(triangles: Int32Array, edges: Edges): Orientation {
  const count = triangles.length / 3
  const pieceOf = new Int32Array(count).fill(-1)
  const reversed = new Uint8Array(count)
  const queue = new Int32Array(count)
  let pieceCount = 0
  for (let seed = 0; seed < count; seed++) {
    if (pieceOf[seed] >= 0) continue
    let size = 1
    let against = 0
    queue[0] = seed
    pieceOf[seed] = pieceCount
    for (let head = 0; head < size; head++) {
      const triangle = queue[head]
      against += reversed[triangle]
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const twin = twinSide(edges, corner)
        if (twin < 0 || pieceOf[triangleOf(twin)] >= 0) continue
        pieceOf[triangleOf(twin)] = pieceCount
        reversed[triangleOf(twin)] = reversed[triangle] ^ Number(triangles[twin] === triangles[corner])
        queue[size++] = triangleOf(twin)
      }
    }
    if (2 * against > size) for (let i = 0; i < size; i++) reversed[queue[i]] ^= 1
    pieceCount++
  }
  return { pieceOf, pieceCount, reversed }
}
