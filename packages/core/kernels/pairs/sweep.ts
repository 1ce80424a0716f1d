// Fits boxes around the paths of a check, and begins and ends one.
import { farthest } from '../cloth/motion'
import { Points } from '../lib/arrays'
import { all, below, least, minus, most, plus, plusTimes } from '../lib/lanes'
import { dot, larger, point } from '../lib/point'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { LEAF_VERTICES } from '../records/tree'
import { measureFlatness } from './flatness'
import { LEASH } from './meeting'

/** Takes a cloth's present positions as its starting point, and forgets its tangles. */
export function restartPaths(shell: CollisionMesh): void {
  shell.starts.copy(shell.ends, shell.body.count)
  shell.tangles.clear(shell.body.count)
  shell.exits.clear(shell.body.count)
  shell.nudges.clear(shell.body.count)
  fitCloth(shell, true)
}

/** Prepares a cloth for a round: in the first, what has left its leash is tested; after that, what the last round moved. */
export function sweepCloth(shell: CollisionMesh, first: bool): void {
  const ends = shell.ends
  const leash = LEASH * shell.gap
  for (let i = 0, end = shell.body.count; i < end; i++) {
    shell.moved[i] = -i32(first ? isLoose(shell, i, leash) : v128.any_true(v128.xor(ends[i], shell.checked[i])))
  }
  if (first) {
    shell.proposed.copy(ends, shell.body.count)
    shell.tight.clear(shell.body.count)
  }
  fitCloth(shell, false)
}

function isLoose(shell: CollisionMesh, particle: i32, leash: f32): bool {
  const move = minus(shell.ends[particle], shell.starts[particle])
  return (shell.tight[particle] | shell.relisted[particle] | i32(dot(move, move) > leash * leash)) !== 0
}

function fitCloth(shell: CollisionMesh, everything: bool): void {
  if (everything) memory.fill(changetype<usize>(shell.moved), 255, shell.body.count << 2)
  sweep(shell, shell.starts, shell.ends, everything)
  shell.checked.copy(shell.ends, shell.body.count)
  const contours = shell.contours
  if (contours) measureFlatness(shell, contours)
}

/** Fits an obstacle's boxes to its way through a whole step. */
export function sweepObstacle(shell: CollisionMesh): void {
  sweep(shell, shell.body.started, shell.body.positions, true)
  shell.hasDiscs = false
}

/** Sets the part of the step that a check of an obstacle covers: after substep `from`, and up to substep `to`. */
export function timeObstacle(shell: CollisionMesh, from: i32, to: i32, substeps: i32): void {
  shell.startTime = f32(from) / f32(substeps)
  shell.endTime = f32(to) / f32(substeps)
}

/** Forgets the leaves that were unpacked. */
export function dropViews(shell: CollisionMesh): void {
  memory.fill(changetype<usize>(shell.viewLeaves), 255, (shell.viewMask + 1) << 2)
}

/** Ends a check that spanned some substeps. What it moved was gathered over all of them, and so is the velocity. */
export function acceptEnds(shell: CollisionMesh, substeps: i32, moved: bool): void {
  const count = shell.body.count
  const earlier = all(1 - 1 / f32(substeps))
  const previous = shell.body.previous
  for (let i = 0; moved && i < count; i++)
    previous[i] = plusTimes(previous[i], minus(shell.ends[i], shell.proposed[i]), earlier)
  const leash = LEASH * shell.gap
  for (let i = 0; i < count; i++) if (isLoose(shell, i, leash)) shell.starts[i] = shell.ends[i]
  shell.body.drift = 0
}

/** Sets `body.drift`: the farthest that a cloth has moved since its last check. */
export function measureDrift(shell: CollisionMesh): void {
  shell.body.drift = farthest(shell.starts, shell.ends, shell.body.count)
}

/** Whether two shells may touch, wherever they have drifted since they were last swept. */
export function meshesNear(one: CollisionMesh, two: CollisionMesh): bool {
  const reach: f32 = 2 * larger(one.body.thickness, two.body.thickness) + one.body.drift + two.body.drift
  return boxesMeet(one.sweeps, two.sweeps, shiftBetween(one.body, two.body), all(reach + 1e-3))
}

/** Added to a point of the second body, gives it in the frame of the first. */
export function shiftBetween(one: Body, two: Body): v128 {
  return point(f32(two.originX - one.originX), f32(two.originY - one.originY), f32(two.originZ - one.originZ))
}

/** Each box is a low and a high corner. */
export function boxesMeet(one: Points, two: Points, shift: v128, reach: v128): bool {
  return !v128.any_true(below(reach, most(minus(plus(two[0], shift), one[1]), minus(one[0], plus(two[1], shift)))))
}

function sweep(shell: CollisionMesh, starts: Points, ends: Points, everything: bool): void {
  const tree = shell.surface.tree
  const changed = shell.changed
  for (let index = tree.nodeCount - 1; index >= 0; index--) {
    const node = tree.node(index)
    const box = shell.sweeps.from(2 * index)
    if (node.second) {
      changed[index] = changed[index + 1] | changed[node.second]
      box[0] = least(box[2], shell.sweeps[2 * node.second])
      box[1] = most(box[3], shell.sweeps[2 * node.second + 1])
      continue
    }
    changed[index] = everything || leafMoved(shell, node.firstLeaf)
    if (!changed[index]) continue
    shell.viewLeaves[node.firstLeaf & shell.viewMask] = -1
    const vertices = tree.verticesOf(node.firstLeaf)
    let low = all(Infinity)
    let high = all(-Infinity)
    for (let k = 0; k < LEAF_VERTICES; k++) {
      low = least(low, least(starts[vertices[k]], ends[vertices[k]]))
      high = most(high, most(starts[vertices[k]], ends[vertices[k]]))
    }
    box[0] = low
    box[1] = high
  }
}

function leafMoved(shell: CollisionMesh, leaf: i32): bool {
  const vertices = shell.surface.tree.verticesOf(leaf)
  let moved = 0
  for (let k = 0; k < LEAF_VERTICES; k++) moved |= shell.moved[vertices[k]]
  return moved !== 0
}
