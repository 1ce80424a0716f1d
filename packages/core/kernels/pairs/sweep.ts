// Fits boxes around the paths of a pass, and begins and ends one.
import { farthest } from '../cloth/motion'
import { Points } from '../lib/arrays'
import { anyBits, anyTrue, lessThan, max, min, minus, plus, plusTimes, splat } from '../lib/lanes'
import { dot, fmax, point } from '../lib/point'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { BROAD_PHASE_SLACK, SKIP_DISTANCE } from '../records/tolerances'
import { LEAF_VERTICES } from '../records/tree'
import { measureFlatness } from './flatness'

/** Takes a cloth's present positions as its starting point, and forgets its tangles. */
export function restartPaths(mesh: CollisionMesh): void {
  mesh.starts.copy(mesh.ends, mesh.body.count)
  mesh.tangles.clear(mesh.body.count)
  mesh.exits.clear(mesh.body.count)
  mesh.nudges.clear(mesh.body.count)
  fitCloth(mesh, true)
}

/** Marks what a round tests: in the first, what `needsTest` picks; after that, what the last round moved. */
export function sweepCloth(mesh: CollisionMesh, first: bool): void {
  const ends = mesh.ends
  const skipDistance = SKIP_DISTANCE * mesh.gap
  for (let i = 0, end = mesh.body.count; i < end; i++) {
    mesh.moved[i] = -i32(first ? needsTest(mesh, i, skipDistance) : anyBits(v128.xor(ends[i], mesh.checked[i])))
  }
  if (first) {
    mesh.proposed.copy(ends, mesh.body.count)
    mesh.tight.clear(mesh.body.count)
  }
  fitCloth(mesh, false)
}

/** See the no-crossing invariant in records/tolerances.ts. */
function needsTest(mesh: CollisionMesh, particle: i32, skipDistance: f32): bool {
  const move = minus(mesh.ends[particle], mesh.starts[particle])
  return (mesh.tight[particle] | mesh.relisted[particle] | i32(dot(move, move) > skipDistance * skipDistance)) !== 0
}

function fitCloth(mesh: CollisionMesh, everything: bool): void {
  if (everything) memory.fill(changetype<usize>(mesh.moved), 255, mesh.body.count << 2)
  sweep(mesh, mesh.starts, mesh.ends, everything)
  mesh.checked.copy(mesh.ends, mesh.body.count)
  const contours = mesh.contours
  if (contours) measureFlatness(mesh, contours)
}

/** Fits an obstacle's boxes to its way through a whole step. */
export function sweepObstacle(mesh: CollisionMesh): void {
  sweep(mesh, mesh.body.started, mesh.body.positions, true)
  mesh.hasDiscs = false
}

/** Sets the part of the step that a pass of an obstacle covers: after substep `from`, and up to substep `to`. */
export function timeObstacle(mesh: CollisionMesh, from: i32, to: i32, substeps: i32): void {
  mesh.startTime = f32(from) / f32(substeps)
  mesh.endTime = f32(to) / f32(substeps)
  mesh.substepTime = 1 / f32(substeps)
}

/** Forgets the leaves that were unpacked. */
export function dropViews(mesh: CollisionMesh): void {
  memory.fill(changetype<usize>(mesh.viewLeaves), 255, (mesh.viewMask + 1) << 2)
}

/** Ends a pass that spanned some substeps. Its corrections are spread over all of them to become velocity. */
export function acceptEnds(mesh: CollisionMesh, substeps: i32, moved: bool): void {
  const count = mesh.body.count
  const earlier = splat(1 - 1 / f32(substeps))
  const previous = mesh.body.previous
  for (let i = 0; moved && i < count; i++)
    previous[i] = plusTimes(previous[i], minus(mesh.ends[i], mesh.proposed[i]), earlier)
  const skipDistance = SKIP_DISTANCE * mesh.gap
  for (let i = 0; i < count; i++) if (needsTest(mesh, i, skipDistance)) mesh.starts[i] = mesh.ends[i]
  mesh.body.drift = 0
}

/** Sets `body.drift`: the farthest that a cloth has moved since its last pass. */
export function measureDrift(mesh: CollisionMesh): void {
  mesh.body.drift = farthest(mesh.starts, mesh.ends, mesh.body.count)
}

/** Whether two meshes may touch, wherever they have drifted since they were last swept. */
export function meshesNear(one: CollisionMesh, two: CollisionMesh): bool {
  const reach: f32 = 2 * fmax(one.body.thickness, two.body.thickness) + one.body.drift + two.body.drift
  return boxesOverlap(one.sweeps, two.sweeps, shiftBetween(one.body, two.body), splat(reach + BROAD_PHASE_SLACK))
}

/** Added to a point of the second body, gives it in the frame of the first. */
export function shiftBetween(one: Body, two: Body): v128 {
  return point(f32(two.originX - one.originX), f32(two.originY - one.originY), f32(two.originZ - one.originZ))
}

/** Each box is a low and a high corner. */
export function boxesOverlap(one: Points, two: Points, shift: v128, reach: v128): bool {
  return !anyTrue(lessThan(reach, max(minus(plus(two[0], shift), one[1]), minus(one[0], plus(two[1], shift)))))
}

function sweep(mesh: CollisionMesh, starts: Points, ends: Points, everything: bool): void {
  const tree = mesh.surface.tree
  const changed = mesh.changed
  for (let index = tree.nodeCount - 1; index >= 0; index--) {
    const node = tree.node(index)
    const box = mesh.sweeps.from(2 * index)
    if (node.second) {
      changed[index] = changed[index + 1] | changed[node.second]
      box[0] = min(box[2], mesh.sweeps[2 * node.second])
      box[1] = max(box[3], mesh.sweeps[2 * node.second + 1])
      continue
    }
    changed[index] = everything || leafMoved(mesh, node.firstLeaf)
    if (!changed[index]) continue
    mesh.viewLeaves[node.firstLeaf & mesh.viewMask] = -1
    tree.fitLeafBox(node.firstLeaf, starts, ends, box)
  }
}

function leafMoved(mesh: CollisionMesh, leaf: i32): bool {
  const vertices = mesh.surface.tree.verticesOf(leaf)
  let moved = 0
  for (let k = 0; k < LEAF_VERTICES; k++) moved |= mesh.moved[vertices[k]]
  return moved !== 0
}
