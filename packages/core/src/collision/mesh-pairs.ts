// The pairs of collision meshes that an island has to test.
import type { CollisionMesh } from '../body/collision-mesh.js'
import { groupsMeet } from '../body/groups.js'
import type { Obstacle } from '../colliders/obstacle.js'
import type { PassRecord } from '../generated/records.js'
import type { Island } from '../scene/island.js'

/** Calls a kernel for each member and each mesh collider that it meets. */
export function forEachObstacle(
  island: Island,
  pass: PassRecord,
  visit: (pass: number, one: number, two: number) => void,
): void {
  const { meshes } = island.scene
  for (let i = 0; i < island.size; i++) {
    const mover = island.members[i]
    for (let k = 0; k < meshes.length; k++) {
      if (groupsMeet(mover, meshes[k].settings))
        visit(pass.at, meshOf(island, i).at, obstacleOf(island, k).collisionMesh.at)
    }
  }
}

/** One round of a pass, over each two meshes that meet. */
export function collideAll(island: Island, pass: PassRecord): void {
  const { members } = island
  const { kernels } = pass.heap
  pass.round++
  pass.found = 0
  forEachObstacle(island, pass, kernels.collideMeshes)
  for (let i = 0; i < island.size; i++) {
    for (let k = i; members[i].selfCollision && k < island.size; k++) {
      const meet = k === i || (members[k].selfCollision && groupsMeet(members[i], members[k]))
      if (meet) kernels.collideMeshes(pass.at, meshOf(island, i).at, meshOf(island, k).at)
    }
  }
}

/** Sets the substeps of the obstacles' motion that contacts and passes see. */
export function timeObstacles(island: Island, from: number, to: number, forPass: boolean): void {
  for (let k = 0; k < island.scene.meshes.length; k++) {
    const { at, heap, moving } = obstacleOf(island, k).collisionMesh
    if (!moving) continue
    heap.kernels.timeObstacle(at, from, to, island.substeps)
    if (forPass) heap.kernels.dropViews(at)
  }
}

export function meshOf(island: Island, index: number): CollisionMesh {
  return island.members[index].needCollisionMesh()
}

export function obstacleOf(island: Island, index: number): Obstacle {
  return island.scene.meshes[index].obstacle as Obstacle
}
