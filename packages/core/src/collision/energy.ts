// Keeps corrections of position from becoming speed: see kernels/strain/energy.ts.
import type { Mover } from '../body/mover.js'
import type { Island } from '../scene/island.js'

/** Follows integration. An island with nothing to mend is left alone, so that its springs give back what they have stored. */
export function notePredictions(island: Island): void {
  const { members, size } = island
  island.mending = false
  for (let i = 0; i < size; i++) island.mending ||= isMending(members[i])
  if (island.mending) noteVelocities(island)
}

/** Keeps the velocities that `limitEnergy` compares with. */
export function noteVelocities({ members, size }: Island): void {
  for (let i = 0; i < size; i++) members[i].body.heap.kernels.notePrediction(members[i].body.at)
}

export function limitEnergy({ members, mending, size }: Island): void {
  if (!mending) return
  for (let i = 0; i < size; i++) members[i].body.heap.kernels.measureWork(members[i].body.at)
  for (let i = 0; i < size; i++) members[i].body.heap.kernels.removeWork(members[i].body.at)
}

function isMending({ body, collisionMesh }: Mover): boolean {
  return body.serial <= body.mendedBy || collisionMesh?.suspect === true
}
