// Before a step: finds the cloth that already crosses something, so that it is eased out instead of held there.
import { type PassRecord, TANGLES } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import { meetAll, meetObstacles, shellOf, timeObstacles } from './encounters.js'
import type { Party } from './party.js'
import type { CollisionMesh } from './shell.js'

/** Seconds for which crossings are nudged while their number does not fall. Some have no way out, and should lie still. */
const PATIENCE: number = 2

export function untangle(party: Party, check: PassRecord): void {
  const { kernels } = check.heap
  let suspect = false
  let fresh = false
  for (let i = 0; i < party.size; i++) {
    suspect ||= shellOf(party, i).suspect
    fresh ||= shellOf(party, i).urgent
  }
  check.tangled = 0
  if (!suspect) return

  if (fresh) meetObstacles(party, check, kernels.liftOff)
  for (let i = 0; i < party.size; i++) kernels.restartPaths(shellOf(party, i).at)
  timeObstacles(party, 0, 0, true)
  check.mode = TANGLES
  meetAll(party, check)
  meetObstacles(party, check, kernels.findInside)
  check.tangled = Number(check.found > 0)
  party.scene.stats.tangles += check.found

  for (let i = 0; i < party.size; i++) {
    const shell = shellOf(party, i)
    shell.suspect = check.found > 0 || check.budget < 0
    shell.stepsWithoutProgress = check.found < shell.fewestCrossings ? 0 : shell.stepsWithoutProgress + 1
    shell.fewestCrossings = Math.min(shell.fewestCrossings, check.found)
  }
}

/** Whether it has crossings that nudging has given up on. */
export function isStuck(shell: CollisionMesh, { timeStep }: WorldSettings): boolean {
  return shell.suspect && shell.stepsWithoutProgress * timeStep >= PATIENCE
}

/** A substep of easing, if `untangle` found any need. */
export function easeOut(party: Party, check: PassRecord): void {
  for (let i = 0; check.tangled && i < party.size; i++) {
    const shell = shellOf(party, i)
    check.heap.kernels.applyNudges(shell.at, Number(!isStuck(shell, party.scene.settings)), party.substeps)
  }
}
