// Who meets whom as meshes.
import type { PassRecord } from '../generated/records.js'
import { groupsMeet } from './groups.js'
import type { Obstacle } from './obstacle.js'
import type { Party } from './party.js'
import type { CollisionMesh } from './shell.js'

/** Runs one round of a check on each two shells that meet. `visit` is the kernel that takes a member and an obstacle. */
export function meetObstacles(
  party: Party,
  check: PassRecord,
  visit: (check: number, one: number, two: number) => void,
): void {
  const { meshes } = party.scene
  for (let i = 0; i < party.size; i++) {
    const mover = party.members[i]
    for (let k = 0; k < meshes.length; k++) {
      if (groupsMeet(mover, meshes[k].settings)) visit(check.at, shellOf(party, i).at, obstacleOf(party, k).shell.at)
    }
  }
}

export function meetAll(party: Party, check: PassRecord): void {
  const { members } = party
  const { kernels } = check.heap
  check.round++
  check.found = 0
  meetObstacles(party, check, kernels.collideMeshes)
  for (let i = 0; i < party.size; i++) {
    for (let k = i; members[i].selfCollision && k < party.size; k++) {
      const meet = k === i || (members[k].selfCollision && groupsMeet(members[i], members[k]))
      if (meet) kernels.collideMeshes(check.at, shellOf(party, i).at, shellOf(party, k).at)
    }
  }
}

/** Sets the substeps of the obstacles' motion that contacts and checks see. */
export function timeObstacles(party: Party, from: number, to: number, checking: boolean): void {
  for (let k = 0; k < party.scene.meshes.length; k++) {
    const { at, heap, moving } = obstacleOf(party, k).shell
    if (!moving) continue
    heap.kernels.timeObstacle(at, from, to, party.substeps)
    if (checking) heap.kernels.dropViews(at)
  }
}

export function shellOf(party: Party, index: number): CollisionMesh {
  return party.members[index].needShell()
}

export function obstacleOf(party: Party, index: number): Obstacle {
  return party.scene.meshes[index].obstacle as Obstacle
}
