import { Ints } from '../lib/arrays'
import { max, min } from '../lib/lanes'
import { allocate, KEPT, newInts, newPoints, newRecord, padded } from '../lib/memory'
import { Body } from '../records/body'
import { CollisionMesh, LeafMesh } from '../records/collision-mesh'
import { Surface } from '../records/surface'
import { LEAF_TRIANGLES } from '../records/tree'
import { buildClearances } from './clearances'
import { Contact } from './contacts'
import { LEAF_VIEW_BYTES, MAX_PRISMS } from './leaf-view'
import { PRISMS_BYTES } from './prisms'
import { Voter } from './sides'
import { dropViews } from './sweep'
import { buildSweptTree } from './swept-tree'
import { Zone } from './zones'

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
  mesh.sweeps = newPoints(driven ? 2 * tree.nodeCount : 2, KEPT)
  mesh.leafMeshes = allocate(tree.leafCount * offsetof<LeafMesh>(), KEPT)
  for (let leaf = 0; leaf < tree.leafCount; leaf++) describeLeaf(surface, leaf, mesh.leafMesh(leaf))
  mesh.views = allocate(tree.leafCount * LEAF_VIEW_BYTES, KEPT)
  mesh.prisms = allocate(min(tree.leafCount, MAX_PRISMS) * PRISMS_BYTES, KEPT)
  dropViews(mesh)
  if (driven) {
    mesh.discs = newPoints(2 * tree.nodeCount, KEPT)
    mesh.open = findOpenPieces(surface)
    return mesh
  }
  buildSweptTree(mesh)
  buildClearances(mesh)
  mesh.moved = newInts(room, KEPT)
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

function describeLeaf(surface: Surface, index: i32, shape: LeafMesh): void {
  const leaf = surface.tree.leaf(index)
  const vertices = surface.tree.verticesOf(index)
  shape.firstTriangle = leaf.firstTriangle
  shape.triangles = (1 << leaf.triangleCount) - 1
  shape.vertexCount = shape.ownedVertices = leaf.ownedVertices
  for (let t = 0; t < leaf.triangleCount; t++) {
    for (let k = 0; k < 3; k++) {
      const corner = 3 * (leaf.firstTriangle + t) + k
      let slot = 0
      while (vertices[slot] !== surface.triangles[corner]) slot++
      shape.vertexCount = max(shape.vertexCount, slot + 1)
      shape.setSlot(LEAF_TRIANGLES * k + t, slot)
      shape.sidesAt[slot] |= (1 << (LEAF_TRIANGLES * k + t)) | (1 << (LEAF_TRIANGLES * ((k + 2) % 3) + t))
      if (k === 0) shape.setSlot(LEAF_TRIANGLES * 3 + t, slot)
      if (surface.sides[2 * surface.edgeOf[corner]] === corner) shape.ownedSides |= 1 << (LEAF_TRIANGLES * k + t)
    }
  }
}

function findOpenPieces(surface: Surface): Ints | null {
  const open = newInts(surface.pieceCount, KEPT)
  for (let t = 0; t < surface.triangleCount; t++) {
    for (let k = 0; k < 3; k++) if (surface.twinOf(3 * t + k) < 0) open[surface.pieceOf[t]] = 1
  }
  for (let piece = 0; piece < surface.pieceCount; piece++) if (!open[piece]) return open
  return null
}
