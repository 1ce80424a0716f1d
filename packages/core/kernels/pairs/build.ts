import { Ints } from '../lib/arrays'
import { allocate, KEPT, newBlanks, newInts, newPoints, newRecord, padded } from '../lib/memory'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { Surface } from '../records/surface'
import { Contact } from './contacts'
import { LEAF_VIEW_BYTES } from './leaf-view'
import { Zone } from './zones'

/** Leaves that are kept unpacked, at about 2 kB each. */
const MAX_VIEWS: i32 = 4096
/** Contacts beyond these are dropped: cloth then lies closer than its thickness, but still does not cross. */
const CONTACTS_PER_PARTICLE: i32 = 16
const SPARE_CONTACTS: i32 = 4096

export function buildCollisionMesh(body: Body, surface: Surface, driven: bool): CollisionMesh {
  const shell = newRecord<CollisionMesh>(KEPT)
  const tree = surface.tree
  const room = padded(body.count)
  shell.body = body
  shell.surface = surface
  shell.driven = driven
  shell.round = surface.triangleCount === 0
  shell.handedness = 1
  shell.starts = newPoints(room, KEPT)
  shell.ends = driven ? newPoints(room, KEPT) : body.positions
  shell.sweeps = newPoints(2 * tree.nodeCount, KEPT)
  shell.changed = newInts(tree.nodeCount, KEPT)
  shell.firstEdges = findFirstEdges(surface)
  shell.viewMask = (-1 >>> clz(min(tree.leafCount, MAX_VIEWS - 1))) | 1
  shell.views = allocate((shell.viewMask + 1) * LEAF_VIEW_BYTES, KEPT)
  shell.viewLeaves = newBlanks(shell.viewMask + 1, KEPT)
  shell.moved = newBlanks(room, KEPT)
  if (driven) {
    shell.discs = newPoints(2 * tree.nodeCount, KEPT)
    shell.open = findOpenPieces(surface)
    return shell
  }
  shell.proposed = newPoints(room, KEPT)
  shell.checked = newPoints(room, KEPT)
  shell.anchors = newPoints(room, KEPT)
  shell.relisted = newInts(room, KEPT)
  shell.tight = newInts(room, KEPT)
  shell.tangles = newInts(room, KEPT)
  shell.exits = newPoints(room, KEPT)
  shell.nudges = newPoints(room, KEPT)
  shell.zones = allocate(room * offsetof<Zone>(), KEPT)
  shell.contactCapacity = CONTACTS_PER_PARTICLE * body.count + SPARE_CONTACTS
  shell.contacts = allocate(shell.contactCapacity * offsetof<Contact>(), KEPT)
  return shell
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
