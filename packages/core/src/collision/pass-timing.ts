// When a pass is due. It is sound however long it waits, but contacts are only listed by a pass, and cloth that meets
// something in between gets an impulse instead. So passes come sooner after one that had impacts, and later if not.

import { CONTACT_MARGIN } from '../generated/records.js'
import { type Island, mayTouch } from '../scene/island.js'
import { meshOf, obstacleCount, obstacleOf } from './mesh-pairs.js'

/** Short sides of a cell that cloth may move between two passes, at the least and at the most. */
const MIN_PASS_DISTANCE: number = 0.5
const MAX_PASS_DISTANCE: number = 4
/** Cells that an obstacle may move, at the most. It drives cloth with any force, so a late pass is a hard blow. */
const OBSTACLE_DISTANCE: number = 0.5
/** How many times as far it may move while it has no contacts and nothing near it. */
const FREE_FACTOR: number = 6
/** A pass with more impacts than this came late. After any other, the distance grows by a factor. */
const FEW_IMPACTS: number = 4
const GROWTH: number = 1.2
/** How often in a step the cloth's motion is measured at the most, unless an obstacle moves. */
const MAX_CHECKS: number = 8

/** Counts a substep. A step always ends with a pass. */
export function isDue(island: Island, substep: number): boolean {
  const left = island.substeps - substep - 1
  let due = left === 0
  for (let i = 0; i < island.size; i++) {
    meshOf(island, i).age++
    due ||= meshOf(island, i).urgent
  }
  const check = left % Math.ceil(island.substeps / MAX_CHECKS) === 0
  if (!due && !check && !meetsMovingObstacle(island)) return false
  for (let i = 0; i < island.size; i++) island.pass.heap.kernels.measureDrift(meshOf(island, i).at)
  for (let i = 0; !due && i < island.size; i++) due = hasMovedFar(island, i, substep + 1 - island.covered)
  return due
}

/** Takes in the impacts of a pass that is about to end. */
export function planNextPass(island: Island, impacts: number): void {
  for (let i = 0; i < island.size; i++) {
    const { body } = island.members[i]
    const mesh = meshOf(island, i)
    const distance =
      impacts > FEW_IMPACTS ? Math.min(mesh.passDistance, body.drift / body.shortSide) / 2 : GROWTH * mesh.passDistance
    mesh.passDistance = Math.min(Math.max(distance, MIN_PASS_DISTANCE), MAX_PASS_DISTANCE)
  }
}

/** Whether a member, or an obstacle near it, has moved too far in the substeps since the last pass. */
function hasMovedFar(island: Island, index: number, substeps: number): boolean {
  const { body } = island.members[index]
  const mesh = meshOf(island, index)
  let crowded = mesh.contactCount > 0
  let travel = 0
  for (let k = 0; k < obstacleCount(island, index); k++) {
    const obstacle = obstacleOf(island, index, k)
    if (!body.heap.kernels.meshesNear(mesh.at, obstacle.collisionMesh.at)) continue
    // A ball's centre meets nothing until it is far in. So its contacts have to be listed before it touches.
    if (mesh.round && 2 * body.drift > CONTACT_MARGIN * body.thickness) return true
    crowded = true
    if (obstacle.collisionMesh.moving) travel = Math.max(travel, (obstacle.body.travel * substeps) / island.substeps)
  }
  const { movers } = island.near(island.members[index])
  for (let k = 0; !crowded && k < movers.count; k++) crowded = mayTouch(island.members[index], movers.items[k].mover)
  if (travel > body.cell * OBSTACLE_DISTANCE) return true
  return body.drift > body.shortSide * mesh.passDistance * (crowded ? 1 : FREE_FACTOR)
}

export function meetsMovingObstacle(island: Island): boolean {
  for (let i = 0; i < island.size; i++) {
    for (let k = 0; k < obstacleCount(island, i); k++) if (obstacleOf(island, i, k).collisionMesh.moving) return true
  }
  return false
}
