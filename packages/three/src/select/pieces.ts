import type { RestMesh } from './rest-mesh.js'

/** A connected component of a mesh: a suit's blouse, or its skirt. Of the copies of a seam vertex it lists the first. */
export interface Piece {
  vertices: number[]
  /** Three vertices for each triangle. */
  corners: number[]
}

/** Union-find over the triangles' corners. */
export function findPieces({ corners, first, used }: RestMesh): Piece[] {
  const parents = first.slice()
  const rootOf = (vertex: number): number => {
    let at = vertex
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]]
      at = parents[at]
    }
    return at
  }
  for (let i = 0; i < corners.length; i++) parents[rootOf(corners[i])] = rootOf(corners[i - (i % 3)])

  const pieces = new Map<number, Piece>()
  for (const vertex of used) {
    const root = rootOf(vertex)
    if (!pieces.has(root)) pieces.set(root, { vertices: [], corners: [] })
    if (first[vertex] === vertex) pieces.get(root)?.vertices.push(vertex)
  }
  for (let i = 0; i < corners.length; i++) pieces.get(rootOf(corners[i]))?.corners.push(first[corners[i]])
  return [...pieces.values()]
}
