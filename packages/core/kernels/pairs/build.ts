import { Ints } from '../lib/arrays'
import { min } from '../lib/lanes'
import { allocate, KEPT, newBlanks, newInts, newPoints, newRecord, padded } from '../lib/memory'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { Surface } from '../records/surface'
import { Contact } from './contacts'
import { LEAF_VIEW_BYTES } from './leaf-view'
import { Voter } from './sides'
import { Zone } from './zones'

/** Leaves that are kept unpacked, at about 2 kB each. */
const MAX_VIEWS: i32 = 4096
/** Contacts beyond these are dropped: cloth then lies closer than its thickness, but still does not cross. */
const CONTACTS_PER_PARTICLE: i32 = 16
const SPARE_CONTACTS: i32 = 4096

export function buildCollisionMesh(body: Body, surface: Surface, driven: bool): CollisionMesh {
  const mesh = newRecord<CollisionMesh>(KEPT)
  const tree = surface.tree
  const room = padded(body.count)
  mesh.body = body
  mesh.surface = surface
  mesh.driven = driven
  mesh.round = surface.triangleCount === 0
  mesh.handedness = 1
  mesh.starts = newPoints(room, KEPT)
  mesh.ends = driven ? newPoints(room, KEPT) : body.positions
  mesh.sweeps = newPoints(2 * tree.nodeCount, KEPT)
  mesh.changed = newInts(tree.nodeCount, KEPT)
  mesh.firstEdges = findFirstEdges(surface)
  mesh.viewMask = (-1 >>> clz(min(tree.leafCount, MAX_VIEWS - 1))) | 1
  mesh.views = allocate((mesh.viewMask + 1) * LEAF_VIEW_BYTES, KEPT)
  mesh.viewLeaves = newBlanks(mesh.viewMask + 1, KEPT)
  mesh.moved = newBlanks(room, KEPT)
  if (driven) {
    mesh.discs = newPoints(2 * tree.nodeCount, KEPT)
    mesh.open = findOpenPieces(surface)
    return mesh
  }
  mesh.proposed = newPoints(room, KEPT)
  mesh.checked = newPoints(room, KEPT)
  mesh.anchors = newPoints(room, KEPT)
  mesh.relisted = newInts(room, KEPT)
  mesh.tight = newInts(room, KEPT)
  mesh.tangles = newInts(room, KEPT)
  mesh.exits = newPoints(room, KEPT)
  mesh.nudges = newPoints(room, KEPT)
  mesh.zones = allocate(room * offsetof<Zone>(), KEPT)
  mesh.voters = allocate(room * offsetof<Voter>(), KEPT)
  mesh.maxContacts = CONTACTS_PER_PARTICLE * body.count + SPARE_CONTACTS
  mesh.contactBytes = offsetof<Contact>()
  return mesh
}

function findFirstEdges(surface: Surface): Ints {
  const tree = surface.tree
  const firstEdges = newInts(tree.leafCount + 1, KEPT)
  for (let index = 0, edge = 0; index < tree.leafCount; index++) {
    const leaf = tree.leaf(index)
    while (edge < surface.edgeCount && surface.sides[2 * edge] < 3 * (leaf.firstTriangle + leaf.triangleCount)) edge++
    firstEdges[index + 1] = edge
  }
  return firstEdges
}

function findOpenPieces(surface: Surface): Ints | null {
  const open = newInts(surface.pieceCount, KEPT)
  for (let t = 0; t < surface.triangleCount; t++) {
    for (let k = 0; k < 3; k++) if (surface.twinOf(3 * t + k) < 0) open[surface.pieceOf[t]] = 1
  }
  for (let piece = 0; piece < surface.pieceCount; piece++) if (!open[piece]) return open
  return null
}
