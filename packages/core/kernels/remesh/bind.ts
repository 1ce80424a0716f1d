// Finds the triangle of the simulated mesh that each drawn point is embedded in. Both meshes are at rest.
import { Ints } from '../lib/arrays'
import { allocate, KEPT, newBlanks, newFloats, newInts, newRecord, SCRATCH } from '../lib/memory'
import { distance } from '../lib/point'
import { Subdivision } from '../records/levels'
import { EmbeddedVertex, Embedding } from '../records/remesh'
import { EditableMesh } from './editable-mesh'
import { Patch } from './embedding'
import { closest, walk } from './walk'

/** `sources` holds three of the user's particles near each particle of the host. Walks spread out from those. */
export function buildEmbedding(host: Subdivision, drawn: Subdivision, sources: Ints): Embedding {
  const nodes = drawn.nodes
  const mesh = EditableMesh.over(host.points, host.nodes.nodeCount, host.nodes.finest, host.nodes.finestCount)
  const given = EditableMesh.over(drawn.points, nodes.baseCount, nodes.corners, nodes.baseTriangles)
  const embedding = newRecord<Embedding>(KEPT)
  const triangles = newBlanks(nodes.nodeCount, KEPT)
  embedding.host = host
  embedding.drawn = drawn
  embedding.triangles = triangles
  embedding.vertices = allocate(nodes.nodeCount * offsetof<EmbeddedVertex>(), KEPT)
  embedding.patches = allocate(host.nodes.finestCount * offsetof<Patch>(), KEPT)

  const queue = newInts(nodes.baseCount, SCRATCH)
  const nearest = newFloats(nodes.baseCount, SCRATCH)
  let queued = 0
  for (let i = 0; i < 3 * host.nodes.baseCount; i++) {
    const node = sources[i]
    const way = distance(drawn.points[node], host.points[i / 3])
    if (triangles[node] < 0) queue[queued++] = node
    else if (way >= nearest[node]) continue
    nearest[node] = way
    triangles[node] = mesh.vertex(i / 3).first / 3
  }
  for (let head = 0; head < queued; head++) {
    const node = queue[head]
    embed(embedding, mesh, node, triangles[node])
    for (let corner = given.vertex(node).first; corner >= 0; corner = given.around(corner)) {
      const next = given.ahead(corner)
      if (triangles[next] >= 0) continue
      triangles[next] = triangles[node]
      queue[queued++] = next
    }
  }
  for (let node = 0; node < nodes.nodeCount; node++) {
    if (triangles[node] < 0) embed(embedding, mesh, node, max(triangles[nodes.parents[2 * node]], 0))
  }
  return embedding
}

function embed(embedding: Embedding, mesh: EditableMesh, node: i32, start: i32): void {
  walk(mesh, embedding.drawn.points[node], start, false)
  embedding.triangles[node] = closest.triangle
  embedding.vertex(node).weights = closest.weights
}
