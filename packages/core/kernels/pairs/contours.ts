// Lists the border of the patch under each node of a cloth's hierarchy, for flatness.ts.
import { Ints } from '../lib/arrays'
import { groupByKey } from '../lib/groups'
import { min } from '../lib/lanes'
import { allocate, KEPT, newInts, newRecord, SCRATCH } from '../lib/memory'
import { CollisionMesh, Contours } from '../records/collision-mesh'
import { nextCorner, Surface, triangleOf } from '../records/surface'
import { Tree } from '../records/tree'
import { fillFacingTable } from './facing'
import { MAX_CONTOUR, Segments } from './flatness'
import { buildJunctions } from './junctions'

export function buildContours(mesh: CollisionMesh): Contours {
  const surface = mesh.surface
  const tree = surface.tree
  const cornerCount = 3 * surface.triangleCount
  const contours = newRecord<Contours>(KEPT)
  const leafOf = newInts(surface.triangleCount, SCRATCH)
  for (let index = 0; index < tree.leafCount; index++) {
    const leaf = tree.leaf(index)
    for (let k = 0; k < leaf.triangleCount; k++) leafOf[leaf.firstTriangle + k] = index
  }

  // The first pass counts, and the second fills each list from its end.
  const starts = newInts(tree.nodeCount + 1, KEPT)
  const joints = newInts(cornerCount, SCRATCH)
  contours.starts = starts
  for (let corner = 0; corner < cornerCount; corner++) joints[corner] = trace(surface, leafOf, corner, contours, false)
  for (let node = 0; node < tree.nodeCount; node++) starts[node + 1] += starts[node]
  contours.sides = newInts(2 * starts[tree.nodeCount], KEPT)
  for (let corner = 0; corner < cornerCount; corner++) trace(surface, leafOf, corner, contours, true)

  contours.parts = countParts(surface, joints)
  fillFacingTable()
  contours.cells = newInts(surface.triangleCount + 4, KEPT)
  const longest = min(starts[tree.nodeCount], MAX_CONTOUR)
  contours.scratch = allocate(((longest + 3) / 4) * offsetof<Segments>(), KEPT)
  contours.junctions = buildJunctions(mesh)
  return contours
}

/** Adds a side to each node that holds it but not its twin. Returns the lowest node with both, or the count of nodes. */
function trace(surface: Surface, leafOf: Ints, corner: i32, contours: Contours, filling: bool): i32 {
  const tree = surface.tree
  const twin = surface.twinOf(corner)
  const own = leafOf[triangleOf(corner)]
  const other = twin < 0 || surface.triangles[twin] === surface.triangles[corner] ? -1 : leafOf[triangleOf(twin)]
  if (other === own) return tree.leaf(own).node
  let joint = tree.nodeCount
  for (let index = 0; ; index = holds(tree, index + 1, own) ? index + 1 : tree.node(index).second) {
    if (holds(tree, index, other)) {
      joint = index
    } else {
      contours.starts[index] += filling ? -1 : 1
      if (filling) {
        contours.sides[2 * contours.starts[index]] = surface.triangles[corner]
        contours.sides[2 * contours.starts[index] + 1] = surface.triangles[nextCorner(corner)]
      }
    }
    if (!tree.node(index).second) break
  }
  return joint
}

function holds(tree: Tree, index: i32, leaf: i32): bool {
  return u32(leaf - tree.node(index).firstLeaf) < u32(tree.node(index).leafCount)
}

/** Union-find over the triangles, from the leaves up. */
function countParts(surface: Surface, joints: Ints): Ints {
  const tree = surface.tree
  const sidesAt = groupByKey(joints, 3 * surface.triangleCount, tree.nodeCount + 1)
  const parts = newInts(tree.nodeCount, KEPT)
  const parents = newInts(surface.triangleCount, SCRATCH)
  for (let t = 0; t < surface.triangleCount; t++) parents[t] = t
  for (let index = tree.nodeCount - 1; index >= 0; index--) {
    const node = tree.node(index)
    parts[index] = node.second ? parts[index + 1] + parts[node.second] : tree.leaf(node.firstLeaf).triangleCount
    for (let i = sidesAt.starts[index]; i < sidesAt.starts[index + 1]; i++) {
      const a = rootOf(parents, triangleOf(sidesAt.items[i]))
      const b = rootOf(parents, triangleOf(surface.twinOf(sidesAt.items[i])))
      parts[index] -= i32(a !== b)
      parents[a] = b
    }
  }
  return parts
}

function rootOf(parents: Ints, item: i32): i32 {
  for (; parents[item] !== item; item = parents[item]) parents[item] = parents[parents[item]]
  return item
}
