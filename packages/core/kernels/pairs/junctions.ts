import { Floats, Ints, Points } from '../lib/arrays'
import { Groups, groupByKey } from '../lib/groups'
import { anyBits, anyTrue, minus } from '../lib/lanes'
import { KEPT, newFloats, newInts, newRecord, SCRATCH } from '../lib/memory'
import { clamp, dot, unit } from '../lib/point'
import { CollisionMesh, Contours, Junctions, LeafMesh } from '../records/collision-mesh'
import { nextCorner, Surface } from '../records/surface'
import { LEAF_TRIANGLES, LEAF_VERTICES, Tree } from '../records/tree'
import { facingOfSome } from './facing'
import { NearParts } from './near-parts'
import { trianglesOf } from './prisms'
import { nodeAt, SweptNode, sweptNode } from './swept-tree'

/** The neighbours that a leaf can list, itself included: three batches. It is always tested against any others. */
const NEIGHBOURS: i32 = 12
/** Radians: 225°. A particle on a border with more cloth around it is the tip of a slit, whose sides can overlap. */
const MAX_BORDER_ANGLE: f32 = 3.93

/** Sets the leaves' `fans` and `creased`. A junction whose leaves all face one way needs no closer look. */
export function findFolds(tree: Tree, contours: Contours): void {
  const junctions = contours.junctions
  for (let junction = 0; junction < junctions.count; junction++) {
    const first = junctions.starts[junction]
    const count = junctions.starts[junction + 1] - first
    const leaves = junctions.leaves.from(first)
    let facing = v128.and(nodeAt(leaves, 0).facing, v128.and(nodeAt(leaves, 1).facing, nodeAt(leaves, 2).facing))
    for (let i = 3; i < count; i++) facing = v128.and(facing, nodeAt(leaves, i).facing)
    if (anyBits(facing)) continue
    let fan = i32x4.splat(-1)
    for (let i = 0; i < count; i++) {
      const cells = contours.cells.from(tree.leaf(nodeAt(leaves, i).leaf).firstTriangle)
      fan = v128.and(fan, facingOfSome(cells, junctions.fans[first + i]))
    }
    for (let i = 0; i < count; i++) {
      nodeAt(leaves, i).fans = v128.and(nodeAt(leaves, i).fans, fan)
      nodeAt(leaves, i).creased |= i32(!anyBits(fan))
    }
  }
}

/** Whether two leaves, or one and itself, lie in a disc that faces one way: as neighbours, or with a neighbour of both. */
export function lieFlat(junctions: Junctions, a: SweptNode, b: SweptNode): bool {
  const facing = v128.and(a.facing, b.facing)
  if (!anyBits(facing)) return false
  if (areNeighbours(junctions, a, b)) return anyBits(v128.and(facing, v128.or(a.fans, b.fans)))
  const listed = junctions.neighbours.from(NEIGHBOURS * a.leaf)
  for (let i = 0; i < NEIGHBOURS && listed[i]; i++) {
    const between = nodeAt(listed, i)
    if (areNeighbours(junctions, b, between)) return anyBits(v128.and(facing, v128.and(between.facing, between.fans)))
  }
  return false
}

/** Whether two neighbours that make a fold are flat in the parts that come near each other, which is where they join. */
export function joinFlat(contours: Contours, a: SweptNode, b: SweptNode, ofA: NearParts, ofB: NearParts): bool {
  if (a.creased & b.creased || !areNeighbours(contours.junctions, a, b)) return false
  const facing = facingOfSome(contours.cells.from(ofA.view.shape.firstTriangle), ofA.triangles)
  return anyBits(v128.and(facing, facingOfSome(contours.cells.from(ofB.view.shape.firstTriangle), ofB.triangles)))
}

function areNeighbours(junctions: Junctions, a: SweptNode, b: SweptNode): bool {
  const listed = changetype<Points>(junctions.neighbours.from(NEIGHBOURS * a.leaf))
  const wanted = i32x4.splat(changetype<i32>(b))
  return anyTrue(
    v128.or(v128.or(i32x4.eq(listed[0], wanted), i32x4.eq(listed[1], wanted)), i32x4.eq(listed[2], wanted)),
  )
}

export function buildJunctions(mesh: CollisionMesh): Junctions {
  const surface = mesh.surface
  const leafCount = surface.tree.leafCount
  const slotsAt = groupSlots(mesh)
  const irregular = findIrregularLeaves(mesh)
  const junctions = newRecord<Junctions>(KEPT)
  let room = 0
  for (let particle = 0; particle < surface.particleCount; particle++)
    if (slotsAt.sizeOf(particle) >= 3) room += slotsAt.sizeOf(particle)
  junctions.starts = newInts(room / 3 + 1, KEPT)
  junctions.leaves = newInts(room, KEPT)
  junctions.fans = newInts(room, KEPT)
  junctions.neighbours = newInts(NEIGHBOURS * leafCount, KEPT)
  for (let particle = 0; particle < surface.particleCount; particle++) {
    const count = slotsAt.sizeOf(particle)
    if (count >= 3) addJunction(mesh, junctions, slotsAt.items.from(slotsAt.starts[particle]), count, irregular)
  }
  return junctions
}

function addJunction(mesh: CollisionMesh, junctions: Junctions, slots: Ints, count: i32, irregular: Ints): void {
  const start = junctions.starts[junctions.count++]
  junctions.starts[junctions.count] = start + count
  for (let i = 0; i < count; i++) {
    const leaf = slots[i] / LEAF_VERTICES
    junctions.leaves[start + i] = changetype<i32>(sweptNode(mesh, mesh.surface.tree.leaf(leaf).node))
    junctions.fans[start + i] = trianglesOf(mesh.leafMesh(leaf).sidesAt[slots[i] % LEAF_VERTICES])
  }
  const leaves = junctions.leaves.from(start)
  for (let i = 0; i < count; i++) {
    const listed = junctions.neighbours.from(NEIGHBOURS * nodeAt(leaves, i).leaf)
    for (let k = 0; k < count; k++) {
      let at = 0
      while (at < NEIGHBOURS && listed[at] && listed[at] !== leaves[k]) at++
      if (at < NEIGHBOURS && !irregular[nodeAt(leaves, i).leaf] && !irregular[nodeAt(leaves, k).leaf])
        listed[at] = leaves[k]
    }
  }
}

/** The slots of all leaves that hold each particle. */
function groupSlots(mesh: CollisionMesh): Groups {
  const surface = mesh.surface
  const slotCount = LEAF_VERTICES * surface.tree.leafCount
  const particles = newInts(slotCount, SCRATCH)
  for (let slot = 0; slot < slotCount; slot++) {
    const used = slot % LEAF_VERTICES < mesh.leafMesh(slot / LEAF_VERTICES).vertexCount
    particles[slot] = used ? surface.tree.vertices[slot] : surface.particleCount
  }
  return groupByKey(particles, slotCount, surface.particleCount + 1)
}

/** 1 for each leaf that is no part of a disc: it is in several pieces, or holds the tip of a slit. */
function findIrregularLeaves(mesh: CollisionMesh): Ints {
  const tree = mesh.surface.tree
  const angles = sumBorderAngles(mesh.surface)
  const irregular = newInts(tree.leafCount, SCRATCH)
  for (let leaf = 0; leaf < tree.leafCount; leaf++) {
    irregular[leaf] = i32(!isConnected(mesh.leafMesh(leaf)))
    for (let slot = 0; slot < LEAF_VERTICES; slot++)
      irregular[leaf] |= i32(angles[tree.verticesOf(leaf)[slot]] > MAX_BORDER_ANGLE)
  }
  return irregular
}

/** For each particle on a border, the sum of the angles around it at rest; for any other, zero. */
function sumBorderAngles(surface: Surface): Floats {
  const rest = surface.rest
  const onBorder = newInts(surface.particleCount, SCRATCH)
  const angles = newFloats(surface.particleCount, SCRATCH)
  for (let corner = 0; corner < 3 * surface.triangleCount; corner++) {
    if (surface.twinOf(corner) < 0)
      onBorder[surface.triangles[corner]] = onBorder[surface.triangles[nextCorner(corner)]] = 1
  }
  for (let corner = 0; corner < 3 * surface.triangleCount; corner++) {
    const particle = surface.triangles[corner]
    if (!onBorder[particle]) continue
    const forth = unit(minus(rest[surface.triangles[nextCorner(corner)]], rest[particle]))
    const back = unit(minus(rest[surface.apexOf(corner)], rest[particle]))
    angles[particle] += Mathf.acos(clamp(dot(forth, back), -1, 1))
  }
  return angles
}

function isConnected(shape: LeafMesh): bool {
  let reached = 1
  for (let before = 0; reached !== before; ) {
    before = reached
    for (let t = 0; t < popcnt(shape.triangles); t++) {
      let slots = 0
      for (let k = 0; k < 3; k++) slots |= 1 << shape.slotAt(LEAF_TRIANGLES * k + t)
      if (slots & reached) reached |= slots
    }
  }
  return popcnt(reached) === shape.vertexCount
}
