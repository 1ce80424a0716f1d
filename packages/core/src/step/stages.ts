import type { Scene } from '../scene/scene.js'

/** Functions that run in the order in which they are listed. Their keys survive a minifier, and name their times. */
export type Stages<A, B = undefined> = Readonly<Record<string, (a: A, b: B) => void>>

/** Milliseconds by stage, or nothing if the world is not profiled. */
export type Times = Record<string, number> | undefined

export function runStages<A, B>(stages: Stages<A, B>, times: Times, a: A, b: B): void {
  for (const name in stages) {
    const start = times ? performance.now() : 0
    stages[name](a, b)
    if (times) times[name] = (times[name] ?? 0) + performance.now() - start
  }
}

/** Clears the statistics of the last step, and returns where the next one's times go. */
export function startStats({ movers, settings, stats }: Scene): Times {
  stats.contacts = stats.sphereTests = stats.tangles = stats.gaveWay = 0
  for (let i = 0; i < movers.length; i++)
    if (movers[i].sleep.asleep) stats.tangles += movers[i].collisionMesh?.crossings ?? 0
  if (!settings.profile) return undefined
  for (const name in stats.stages) stats.stages[name] = 0
  return stats.stages
}
