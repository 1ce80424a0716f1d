// A step, as its stages in their order. `stats.stages` has their times under these names.
import type { Mover } from '../body/mover.js'
import { rollBalls } from '../collision/contacts.js'
import { findTangles, keepInReach, resolveImpacts, solveContacts } from '../collision/continuous.js'
import { limitEnergy } from '../collision/energy.js'
import { enforceLimits } from '../collision/limits.js'
import { followContacts } from '../collision/strain.js'
import { stepHair } from '../features/hair/stage.js'
import { adaptResolution } from '../features/refine/refine.js'
import { findIslands, type Islands } from '../scene/find-islands.js'
import { Island } from '../scene/island.js'
import type { Scene } from '../scene/scene.js'
import { beginStep, integrate, moveColliders, solveConstraints, stopColliders, updateSleep } from './motion.js'
import { runStages, type Stages, startStats, type Times } from './stages.js'

const FIRST: Stages<Scene, Islands> = { moveColliders, findIslands }
const BEFORE_SUBSTEPS: Stages<Island> = { adaptResolution, beginStep, findTangles }
const SUBSTEP: Stages<Island, number> = {
  integrate,
  solveConstraints,
  keepInReach,
  solveContacts,
  followContacts,
  resolveImpacts,
  enforceLimits,
  limitEnergy,
}
const AFTER_SUBSTEPS: Stages<Island> = { updateSleep }
const LAST: Stages<Scene> = { rollBalls, stepHair, stopColliders }

export function step(scene: Scene, islands: Islands): void {
  const times = startStats(scene)
  runStages(FIRST, times, scene, islands)
  for (let i = 0; i < islands.count; i++) stepIsland(islands.list[i], times)
  runStages(LAST, times, scene, undefined)
}

/** Takes some steps of one mover, or fewer if it falls asleep. All else stands still. */
export function stepAlone(scene: Scene, mover: Mover, steps: number): void {
  const arena = scene.live.arena.branch()
  const island = new Island(scene, arena)
  for (let i = 0; i < steps && !mover.sleep.asleep; i++) {
    scene.broadPhase.predict(mover, scene.settings)
    scene.startIslands()
    stepIsland(island.clear(false).claim(island.near(mover)).add(mover))
  }
  arena.free()
}

function stepIsland(island: Island, times?: Times): void {
  runStages(BEFORE_SUBSTEPS, times, island, undefined)
  for (let substep = 0; substep < island.substeps && !island.halted; substep++)
    runStages(SUBSTEP, times, island, substep)
  runStages(AFTER_SUBSTEPS, times, island, undefined)
}

export function stageNames(): string[] {
  return Object.keys({ ...FIRST, ...BEFORE_SUBSTEPS, ...SUBSTEP, ...AFTER_SUBSTEPS, ...LAST })
}
