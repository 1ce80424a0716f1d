// An obstacle's way from step to step.
import { splat } from '../lib/lanes'
import { fmax, length } from '../lib/point'
import { dropViews, sweepObstacle } from '../pairs/sweep'
import { CollisionMesh } from '../records/collision-mesh'
import { farthestApart } from './boxes'
import { boundUpperNode, openNode, placeCluster } from './open'

/**
 * Follows a change of its poser's forms or maps. Contacts may point into any cluster that was open, so those are placed
 * at once. Contacts with an obstacle that stands still last, so unless it `moves` they stay open too.
 */
export function restartObstacle(obstacle: CollisionMesh, moves: bool): void {
  const poser = obstacle.poser
  const count = poser.openedCount
  poser.version++
  poser.openedCount = poser.placedCount = 0
  for (let i = 0; i < count; i++) {
    if (moves) placeCluster(obstacle, poser.upperOf[poser.opened[i]])
    else openNode(obstacle, poser.opened[i])
  }
  boundUpperNode(obstacle, 0)
  dropViews(obstacle)
  obstacle.hasDiscs = false
  obstacle.body.travel = moves ? measureTravel(obstacle) : 0
}

function measureTravel(obstacle: CollisionMesh): f32 {
  const poser = obstacle.poser
  const map = poser.toMap
  const to = poser.to
  if (poser.from === to) return farthestApart(poser.fromMap, map, splat(0), to.boxes)
  const stretch = fmax(length(map.x), fmax(length(map.y), length(map.z)))
  return stretch * to.travel + farthestApart(poser.fromMap, map, f32x4.neg(map.turn(to.shift)), poser.from.boxes)
}

/** Makes its last step one in which it stood still. Its boxes stay as large as they are. */
export function stopObstacle(obstacle: CollisionMesh): void {
  const poser = obstacle.poser
  const body = obstacle.body
  poser.from = poser.to
  poser.fromMap.x = poser.toMap.x
  poser.fromMap.y = poser.toMap.y
  poser.fromMap.z = poser.toMap.z
  poser.fromMap.shift = poser.toMap.shift
  for (let k = 0; k < poser.placedCount; k++) {
    const upper = poser.placed[k]
    for (let i = poser.firstParticles[upper]; i < poser.firstParticles[upper + 1]; i++)
      body.started[poser.particles[i]] = body.positions[poser.particles[i]]
  }
  dropViews(obstacle)
}

/** Puts every vertex in place. No walk can tell. */
export function placeObstacle(obstacle: CollisionMesh): void {
  for (let upper = 0; upper < obstacle.poser.upperCount; upper++) placeCluster(obstacle, upper)
}

/** Also fits every box tightly, which is worth its cost for an obstacle that stays where it is. */
export function completeObstacle(obstacle: CollisionMesh): void {
  placeObstacle(obstacle)
  sweepObstacle(obstacle)
  obstacle.poser.completedAt = obstacle.poser.version
}
