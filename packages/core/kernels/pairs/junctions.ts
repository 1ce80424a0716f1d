// Most leaves whose boxes meet are neighbours in smooth cloth. A junction is a particle in three or more leaves. Two of
// those and the fan of triangles around it make a disc a few cells wide, and if all of that faces one way, it could only
// cross itself by curling a whole turn in its own plane. So two leaves need no test while that holds at all their junctions.
import { Ints, Points } from '../lib/arrays'
import { Groups, groupByKey } from '../lib/groups'
import { anyBits, anyTrue, minus } from '../lib/lanes'
import { KEPT, newInts, newRecord, SCRATCH } from '../lib/memory'
import { dot } from '../lib/point'
import { CollisionMesh, Contours, Junctions, LeafMesh } from '../records/collision-mesh'
import { nextCorner } from '../records/surface'
import { LEAF_TRIANGLES, LEAF_VERTICES } from '../records/tree'
import { facingOfSome } from './facing'
import { trianglesOf } from './prisms'
import { nodeAt, SweptNode, sweptNode } from './swept-tree'

/** The neighbours that a leaf can list, itself included: three batches. It is always tested against any others. */
const NEIGHBOURS: i32 = 12
/** The cosine of 120°. Two sides of a border that meet at less may overlap: at the tip of a slit, or of a rolled cone. */
const CLOSING_BORDER: f32 = -0.5

/** Sets the leaves' `fans` and `creased`. A junction whose leaves all face one way needs no closer look. */
export function findFolds(mesh: CollisionMesh, contours: Contours): void {
  const tree = mesh.surface.tree
  const junctions = contours.junctions
  for (let i = 0; i < junctions.bendCount; i++) {
    const bend = junctions.bends.from(4 * i)
    const back = minus(mesh.ends[bend[0]], mesh.ends[bend[1]])
    const forth = minus(mesh.ends[bend[2]], mesh.ends[bend[1]])
    const cosine = dot(back, forth) / sqrt<f32>(dot(back, back) * dot(forth, forth))
    nodeAt(bend, 3).creased |= i32(cosine > CLOSING_BORDER)
  }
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
  if (!anyBits(facing) || a.creased | b.creased) return false
  if (areNeighbours(junctions, a, b)) return anyBits(v128.and(facing, v128.or(a.fans, b.fans)))
  const listed = junctions.neighbours.from(NEIGHBOURS * a.leaf)
  for (let i = 0; i < NEIGHBOURS && listed[i]; i++) {
    const between = nodeAt(listed, i)
    if (areNeighbours(junctions, b, between))
      return !between.creased && anyBits(v128.and(facing, v128.and(between.facing, between.fans)))
  }
  return false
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
  // A leaf in several pieces is no part of a disc.
  const connected = newInts(leafCount, SCRATCH)
  for (let leaf = 0; leaf < leafCount; leaf++) connected[leaf] = i32(isConnected(mesh.leafMesh(leaf)))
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
    if (count >= 3) addJunction(mesh, junctions, slotsAt.items.from(slotsAt.starts[particle]), count, connected)
  }
  listBends(mesh, junctions, slotsAt)
  return junctions
}

function addJunction(mesh: CollisionMesh, junctions: Junctions, slots: Ints, count: i32, connected: Ints): void {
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
      if (at < NEIGHBOURS && connected[nodeAt(leaves, i).leaf] && connected[nodeAt(leaves, k).leaf])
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

/** Pairs each side of a border with the side that follows it, once for each leaf at their particle. */
function listBends(mesh: CollisionMesh, junctions: Junctions, slotsAt: Groups): void {
  const surface = mesh.surface
  const next = newInts(surface.particleCount, SCRATCH)
  let room = 0
  for (let corner = 0; corner < 3 * surface.triangleCount; corner++) {
    if (surface.twinOf(corner) >= 0) continue
    next[surface.triangles[corner]] = surface.triangles[nextCorner(corner)] + 1
    room += slotsAt.sizeOf(surface.triangles[nextCorner(corner)])
  }
  junctions.bends = newInts(4 * room, KEPT)
  for (let corner = 0; corner < 3 * surface.triangleCount; corner++) {
    if (surface.twinOf(corner) >= 0) continue
    const from = surface.triangles[corner]
    const particle = surface.triangles[nextCorner(corner)]
    for (let i = slotsAt.starts[particle]; i < slotsAt.starts[particle + 1]; i++) {
      const node = sweptNode(mesh, surface.tree.leaf(slotsAt.items[i] / LEAF_VERTICES).node)
      // Where pieces that are wound differently meet, no side may follow. That counts as closed.
      const to = next[particle] ? next[particle] - 1 : from
      junctions.bends.setFour(4 * junctions.bendCount++, i32x4(from, particle, to, changetype<i32>(node)))
    }
  }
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
