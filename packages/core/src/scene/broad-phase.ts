import { groupsMeet } from '../body/groups.js'
import { Island } from './island.js'
import type { Scene } from './scene.js'

/** The islands that are awake in this step. The list keeps its length, so that a step allocates nothing. */
export interface Islands {
  readonly list: Island[]
  count: number
}

/** Wakes what is about to move, and sorts the movers that are awake. All that may meet other movers share one island. */
export function findIslands(scene: Scene, islands: Islands): void {
  const { movers } = scene
  for (let i = 0; i < movers.length; i++) if (movers[i].driven) movers[i].sleep.wake()
  const ballAwake = wakeBalls(scene)
  islands.count = 0
  for (let i = 0; !ballAwake && i < movers.length; i++)
    if (!movers[i].sleep.asleep && !movers[i].selfCollision) nextIsland(scene, islands, false).add(movers[i])
  let shared: Island | undefined
  for (let i = 0; i < movers.length; i++) {
    if (movers[i].sleep.asleep || !(ballAwake || movers[i].selfCollision)) continue
    shared ??= nextIsland(scene, islands, true)
    shared.add(movers[i])
  }
}

function nextIsland(scene: Scene, islands: Islands, open: boolean): Island {
  islands.list[islands.count] ??= new Island(scene)
  return islands.list[islands.count++].clear(open)
}

/** A sleeping ball is a collider like any other, until cloth that moves comes near it. Returns whether any is awake. */
function wakeBalls({ balls, cloths }: Scene): boolean {
  let awake = false
  for (let i = 0; i < balls.length; i++) {
    const { collider, sleep } = balls[i]
    for (let k = 0; sleep.asleep && k < cloths.length; k++) {
      if (!cloths[k].sleep.asleep && groupsMeet(cloths[k], balls[i]) && collider.approaches(cloths[k])) sleep.wake()
    }
    awake ||= !sleep.asleep
  }
  return awake
}
