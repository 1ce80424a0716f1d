import { Ball } from '../colliders/ball.js'
import { Island } from './island.js'
import type { Scene } from './scene.js'

/** The islands that are awake in this step. The list keeps its length, so that a step allocates nothing. */
export interface Islands {
  readonly list: Island[]
  count: number
}

/** Wakes what is about to move, and sorts the movers that are awake into islands: those whose reaches overlap share one. */
export function findIslands(scene: Scene, islands: Islands): void {
  const { broadPhase, movers, settings } = scene
  for (let i = 0; i < movers.length; i++) {
    if (movers[i].driven) movers[i].sleep.wake()
    if (!movers[i].sleep.asleep) broadPhase.predict(movers[i], settings)
  }
  const first = scene.startIslands()
  islands.count = 0
  for (let i = 0; i < movers.length; i++) {
    const reach = broadPhase.reachOf(movers[i])
    if (movers[i].sleep.asleep || reach.island >= first) continue
    islands.list[islands.count] ??= new Island(scene)
    islands.list[islands.count++].clear(true).claim(reach)
  }
  wakeBalls(scene, first)
  for (let i = 0; i < movers.length; i++)
    if (!movers[i].sleep.asleep) islands.list[broadPhase.reachOf(movers[i]).island - first].add(movers[i])
}

/** A sleeping ball is a collider like any other, until cloth that moves comes near it. */
function wakeBalls({ balls, broadPhase }: Scene, firstIsland: number): void {
  for (let i = 0; i < balls.length; i++) {
    const { collider, sleep } = balls[i]
    const { island, movers } = broadPhase.reachOf(balls[i])
    for (let k = 0; sleep.asleep && island >= firstIsland && k < movers.count; k++) {
      const { mover } = movers.items[k]
      if (mover.sleep.asleep || mover instanceof Ball) continue
      mover.body.keepFitted()
      if (collider.approaches(mover)) sleep.wake()
    }
  }
}
