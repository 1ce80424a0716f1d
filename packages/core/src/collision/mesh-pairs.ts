// The pairs of collision meshes that an island has to test.
import type { CollisionMesh } from '../body/collision-mesh.js'
import type { Obstacle } from '../colliders/obstacle.js'
import type { PassRecord } from '../generated/records.js'
import type { Island } from '../scene/island.js'

/** Calls a kernel for each member and each mesh collider that it meets. */
export function forEachObstacle(
  island: Island,
  pass: PassRecord,
  visit: (pass: number, one: number, two: number) => void,
): void {
  for (let i = 0; i < island.size; i++) {
    for (let k = 0, count = obstacleCount(island, i); k < count; k++)
      visit(pass.at, meshOf(island, i).at, obstacleOf(island, i, k).collisionMesh.at)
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
    if (!members[i].selfCollision) continue
    const { at } = meshOf(island, i)
    const { movers, slot } = island.near(members[i])
    kernels.collideMeshes(pass.at, at, at)
    for (let k = 0; k < movers.count; k++) {
      const other = movers.items[k].mover
      if (other.slot > slot && other.selfCollision && !other.sleep.asleep)
        kernels.collideMeshes(pass.at, at, other.needCollisionMesh().at)
    }
  }
}

/** Sets the substeps of the obstacles' motion that contacts and passes see. Returns whether any moves. */
export function timeObstacles(island: Island, from: number, to: number, forPass: boolean): boolean {
  let any = false
  for (let i = 0; i < island.size; i++) {
    for (let k = 0, count = obstacleCount(island, i); k < count; k++) {
      const { at, heap, moving } = obstacleOf(island, i, k).collisionMesh
      if (!moving) continue
      any = true
      heap.kernels.timeObstacle(at, from, to, island.substeps)
      if (forPass) heap.kernels.dropViews(at)
    }
  }
  return any
}

export function meshOf(island: Island, index: number): CollisionMesh {
  return island.members[index].needCollisionMesh()
}

/** How many mesh colliders a member may meet in this step. */
export function obstacleCount(island: Island, member: number): number {
  return island.near(island.members[member]).meshes.count
}

export function obstacleOf(island: Island, member: number, index: number): Obstacle {
  return island.near(island.members[member]).meshes.items[index].obstacle as Obstacle
}
