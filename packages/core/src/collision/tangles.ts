// Before a step: finds the cloth that already crosses something, so that it is eased out instead of held there.

import { type PassRecord, TANGLES } from '../generated/records.js'
import type { Island } from '../scene/island.js'
import { collideAll, forEachObstacle, meshOf, timeObstacles } from './mesh-pairs.js'

export function untangle(island: Island, pass: PassRecord): void {
  const { kernels } = pass.heap
  let suspect = false
  let fresh = false
  for (let i = 0; i < island.size; i++) {
    suspect ||= meshOf(island, i).suspect
    fresh ||= meshOf(island, i).urgent
  }
  pass.tangled = 0
  if (!suspect) return

  if (fresh) forEachObstacle(island, pass, kernels.liftOff)
  for (let i = 0; i < island.size; i++) kernels.restartPaths(meshOf(island, i).at)
  timeObstacles(island, 0, 0, true)
  pass.mode = TANGLES
  collideAll(island, pass)
  forEachObstacle(island, pass, kernels.findInside)
  forEachObstacle(island, pass, kernels.findSides)
  pass.tangled = Number(pass.found > 0)
  island.scene.stats.tangles += pass.found

  for (let i = 0; i < island.size; i++) {
    const mesh = meshOf(island, i)
    mesh.crossings = i === 0 ? pass.found : 0
    mesh.suspect = pass.found > 0 || pass.budget < 0
    mesh.stepsWithoutProgress = pass.found < mesh.fewestCrossings ? 0 : mesh.stepsWithoutProgress + 1
    mesh.fewestCrossings = Math.min(mesh.fewestCrossings, pass.found)
  }
}

/** A substep of easing, if `untangle` found any need. */
export function easeOut(island: Island, pass: PassRecord): void {
  for (let i = 0; pass.tangled && i < island.size; i++) {
    const mesh = meshOf(island, i)
    pass.heap.kernels.applyNudges(mesh.at, Number(!mesh.isStuck(island.scene.settings)), island.substeps)
  }
}
