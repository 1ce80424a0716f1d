// Most leaves whose boxes meet are neighbours in smooth cloth. A junction is a particle in three or more leaves. Those
// leaves make a disc a few cells wide, and if all of its triangles face one way, it could only cross itself by curling
// a whole turn in its own plane. So two leaves need no test while all the junctions that they share are flat.
import { Floats, Ints, Points } from '../lib/arrays'
import { Groups, groupByKey } from '../lib/groups'
import { anyTrue, masked, minus, plus, splat } from '../lib/lanes'
import { KEPT, newBlanks, newFloats, newInts, newRecord, SCRATCH } from '../lib/memory'
import { along, clamp, dot, unit, wOf } from '../lib/point'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { CollisionMesh, Contours, Junctions, LeafMesh } from '../records/collision-mesh'
import { nextCorner, Surface } from '../records/surface'
import { LEAF_TRIANGLES, LEAF_VERTICES, Tree } from '../records/tree'
import { leansFrom } from './flatness'
import { sweptNode } from './swept-tree'

/** The neighbours that a leaf can list, itself included: three batches. It is always tested against any others. */
const NEIGHBOURS: i32 = 12
/** Radians: 225°. A particle on a border with more cloth around it is the tip of a slit, whose sides can overlap. */
const MAX_BORDER_ANGLE: f32 = 3.93
/** Radians, about. */
const AXIS_TURN: f32 = 0.4

/** Whether two leaves are neighbours, or the same, in cloth that `findFolds` found smooth. */
export function isSmooth(lists: Ints, leaf: i32, other: i32): bool {
  const listed = changetype<Points>(lists.from(NEIGHBOURS * leaf))
  const wanted = i32x4.splat(other)
  return anyTrue(
    v128.or(v128.or(i32x4.eq(listed[0], wanted), i32x4.eq(listed[1], wanted)), i32x4.eq(listed[2], wanted)),
  )
}

/** Tests each junction that has moved, and returns the lists that `isSmooth` takes. */
export function findFolds(mesh: CollisionMesh, contours: Contours): Ints {
  const tree = mesh.surface.tree
  const junctions = contours.junctions
  changetype<Points>(junctions.smooth).copy(changetype<Points>(junctions.neighbours), (NEIGHBOURS / 4) * tree.leafCount)
  for (let junction = 0; junction < junctions.count; junction++) {
    const leaves = junctions.leaves.from(junctions.starts[junction])
    const count = junctions.starts[junction + 1] - junctions.starts[junction]
    let sum = splat(0)
    let changed = 0
    for (let k = 0; k < count; k++) {
      const node = tree.leaf(leaves[k]).node
      sum = plus(sum, contours.axes[node])
      changed |= sweptNode(mesh, node).changed
    }
    if (changed && !facesOneWay(tree, contours.normals, leaves, count, unit(sum)))
      separate(junctions.smooth, leaves, count)
  }
  return junctions.smooth
}

/** The mean normal leans to the larger side of a fold, so a second try turns it towards the triangles that failed. */
function facesOneWay(tree: Tree, normals: Points, leaves: Ints, count: i32, mean: v128): bool {
  const failed = sumLeaning(tree, normals, leaves, count, mean)
  return !wOf(failed) || !wOf(sumLeaning(tree, normals, leaves, count, unit(along(mean, unit(failed), AXIS_TURN))))
}

/** Sums the area vectors of the triangles that lean too far from an axis. w is over 0 if there are any. */
function sumLeaning(tree: Tree, allNormals: Points, leaves: Ints, count: i32, axis: v128): v128 {
  let x = splat(0)
  let y = x
  let z = x
  let w = x
  for (let k = 0; k < count; k++) {
    const leaf = tree.leaf(leaves[k])
    for (let t = leaf.firstTriangle, end = t + leaf.triangleCount; t < end; t += 4) {
      const normals = allNormals.from(t)
      const leaning = leansFrom(normals, axis)
      x = plus(x, masked(leaning, normals[0]))
      y = plus(y, masked(leaning, normals[1]))
      z = plus(z, masked(leaning, normals[2]))
      w = plus(w, masked(leaning, normals[3]))
    }
  }
  return plus(plus(row0(x, y, z, w), row1(x, y, z, w)), plus(row2(x, y, z, w), row3(x, y, z, w)))
}

/** Takes each of some leaves off the lists of all of them. */
function separate(lists: Ints, leaves: Ints, count: i32): void {
  for (let i = 0; i < count; i++) {
    const listed = changetype<Points>(lists.from(NEIGHBOURS * leaves[i]))
    for (let k = 0; k < count; k++) {
      for (let batch = 0; batch < NEIGHBOURS / 4; batch++)
        listed[batch] = v128.or(listed[batch], i32x4.eq(listed[batch], i32x4.splat(leaves[k])))
    }
  }
}

export function buildJunctions(mesh: CollisionMesh): Junctions {
  const surface = mesh.surface
  const leafCount = surface.tree.leafCount
  const leavesAt = groupLeaves(mesh)
  const irregular = findIrregularLeaves(mesh)
  const junctions = newRecord<Junctions>(KEPT)
  junctions.starts = newInts(surface.particleCount + 1, KEPT)
  junctions.leaves = newInts(leavesAt.starts[surface.particleCount], KEPT)
  junctions.neighbours = newBlanks(NEIGHBOURS * leafCount, KEPT)
  junctions.smooth = newInts(NEIGHBOURS * leafCount, KEPT)
  for (let particle = 0; particle < surface.particleCount; particle++) {
    const count = leavesAt.starts[particle + 1] - leavesAt.starts[particle]
    if (count >= 3) addJunction(junctions, leavesAt.items.from(leavesAt.starts[particle]), count)
  }
  for (let junction = 0; junction < junctions.count; junction++) {
    const leaves = junctions.leaves.from(junctions.starts[junction])
    const count = junctions.starts[junction + 1] - junctions.starts[junction]
    for (let k = 0; k < count; k++) if (irregular[leaves[k]]) separate(junctions.neighbours, leaves, count)
  }
  return junctions
}

function addJunction(junctions: Junctions, leaves: Ints, count: i32): void {
  const start = junctions.starts[junctions.count++]
  junctions.starts[junctions.count] = start + count
  for (let i = 0; i < count; i++) {
    junctions.leaves[start + i] = leaves[i]
    const listed = junctions.neighbours.from(NEIGHBOURS * leaves[i])
    for (let k = 0; k < count; k++) {
      let at = 0
      while (at < NEIGHBOURS && listed[at] >= 0 && listed[at] !== leaves[k]) at++
      if (at < NEIGHBOURS) listed[at] = leaves[k]
    }
  }
}

/** The leaves that hold each particle. */
function groupLeaves(mesh: CollisionMesh): Groups {
  const surface = mesh.surface
  const slotCount = LEAF_VERTICES * surface.tree.leafCount
  const particles = newInts(slotCount, SCRATCH)
  for (let slot = 0; slot < slotCount; slot++) {
    const used = slot % LEAF_VERTICES < mesh.leafMesh(slot / LEAF_VERTICES).vertexCount
    particles[slot] = used ? surface.tree.vertices[slot] : surface.particleCount
  }
  const groups = groupByKey(particles, slotCount, surface.particleCount + 1)
  for (let i = 0; i < slotCount; i++) groups.items[i] /= LEAF_VERTICES
  return groups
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
