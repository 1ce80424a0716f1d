// Begins and ends a pass, and marks the paths that each of its rounds has to test.
import { farthest } from '../cloth/motion'
import { Points } from '../lib/arrays'
import { squaredMoves } from '../lib/geometry'
import { anyBits, anyTrue, lessThan, masked, max, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { fmax } from '../lib/point'
import { uniteBoxes } from '../obstacles/boxes'
import { CollisionMesh } from '../records/collision-mesh'
import { BROAD_PHASE_SLACK, SKIP_DISTANCE } from '../records/tolerances'
import { forgetClearances } from './clearances'
import { shiftBetween } from './shift'
import { fitSweptTree, MOVED, RELISTED } from './swept-tree'

/** Counts the changes of all obstacles. */
let changes: i32 = 0

/** Takes a cloth's present positions as its starting point, and forgets its tangles. */
export function restartPaths(mesh: CollisionMesh): void {
  mesh.starts.copy(mesh.ends, mesh.body.count)
  mesh.tangles.clear(mesh.body.count)
  mesh.exits.clear(mesh.body.count)
  mesh.nudges.clear(mesh.body.count)
  for (let i = 0; i < mesh.body.count; i++) mesh.moved[i] = MOVED
  forgetClearances(mesh)
  fitCloth(mesh, true)
}

/** Marks what a round tests: in the first, what `needTests` picks; after that, what the last round moved. */
export function sweepCloth(mesh: CollisionMesh, first: bool): void {
  if (first) markFirst(mesh)
  else markLater(mesh)
  fitCloth(mesh, first)
}

function markFirst(mesh: CollisionMesh): void {
  const count = mesh.body.count
  const limit = splat(SKIP_DISTANCE * mesh.gap)
  for (let i = 0; i < count; i += 4) {
    const relisted = masked(mesh.relisted.four(i), i32x4.splat(RELISTED))
    mesh.moved.setFour(i, v128.or(masked(needTests(mesh, i, limit), i32x4.splat(MOVED)), relisted))
  }
  mesh.proposed.copy(mesh.ends, count)
  mesh.tight.clear(count)
}

function markLater(mesh: CollisionMesh): void {
  const ends = mesh.ends
  const checked = mesh.checked
  const moved = mesh.moved
  for (let i = 0, count = mesh.body.count; i < count; i++)
    moved[i] = MOVED * i32(anyBits(v128.xor(ends[i], checked[i])))
}

/** A mask for four particles in a row. See the no-crossing invariant in records/tolerances.ts. */
function needTests(mesh: CollisionMesh, first: i32, skipDistance: v128): v128 {
  const far = lessThan(times(skipDistance, skipDistance), squaredMoves(mesh.starts.from(first), mesh.ends.from(first)))
  return v128.or(far, v128.or(mesh.tight.four(first), mesh.relisted.four(first)))
}

function fitCloth(mesh: CollisionMesh, first: bool): void {
  fitSweptTree(mesh, first)
  mesh.checked.copy(mesh.ends, mesh.body.count)
}

/** Fits an obstacle's boxes to its way through a whole step. */
export function sweepObstacle(mesh: CollisionMesh): void {
  const tree = mesh.surface.tree
  for (let index = tree.nodeCount - 1; index >= 0; index--) {
    const node = tree.node(index)
    const box = mesh.sweeps.from(2 * index)
    if (node.second) uniteBoxes(box, box.from(2), mesh.sweeps.from(2 * node.second))
    else tree.fitLeafBox(node.firstLeaf, mesh.body.started, mesh.body.positions, box)
  }
  dropViews(mesh)
  mesh.hasDiscs = false
}

/** Sets the part of the step that a pass of an obstacle covers: after substep `from`, and up to substep `to`. */
export function timeObstacle(mesh: CollisionMesh, from: i32, to: i32, substeps: i32): void {
  mesh.startTime = f32(from) / f32(substeps)
  mesh.endTime = f32(to) / f32(substeps)
  mesh.substepTime = 1 / f32(substeps)
}

/** Forgets what is known of an obstacle that has changed: its views, and each clearance from it. */
export function dropViews(mesh: CollisionMesh): void {
  mesh.serial = ++changes | i32.MIN_VALUE
}

/** Ends a pass that spanned some substeps. Its corrections are spread over all of them to become velocity. */
export function acceptEnds(mesh: CollisionMesh, substeps: i32, moved: bool): void {
  const count = mesh.body.count
  const earlier = splat(1 - 1 / f32(substeps))
  const previous = mesh.body.previous
  for (let i = 0; moved && i < count; i++)
    previous[i] = plusTimes(previous[i], minus(mesh.ends[i], mesh.proposed[i]), earlier)
  const limit = splat(SKIP_DISTANCE * mesh.gap)
  for (let i = 0; i < count; i += 4) mesh.starts.from(i).takeFour(needTests(mesh, i, limit), mesh.ends.from(i))
  mesh.body.drift = 0
}

/** Ends a pass that could not be finished. Particles go back to where it began, with the velocities that they had. */
export function rejectEnds(mesh: CollisionMesh): void {
  for (let i = 0; i < mesh.body.count; i++) mesh.body.previous.add(i, minus(mesh.starts[i], mesh.proposed[i]))
  mesh.ends.copy(mesh.starts, mesh.body.count)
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

/** Each box is a low and a high corner. */
function boxesOverlap(one: Points, two: Points, shift: v128, reach: v128): bool {
  return !anyTrue(lessThan(reach, max(minus(plus(two[0], shift), one[1]), minus(one[0], plus(two[1], shift)))))
}
