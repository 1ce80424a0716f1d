// The stages that move colliders and movers, each by itself.
import { notePredictions } from '../collision/energy.js'
import type { Island } from '../scene/island.js'
import type { Scene } from '../scene/scene.js'

/** Sets colliders on their way, and wakes what they come near. */
export function moveColliders(scene: Scene): void {
  const { movers } = scene
  let anyAsleep = false
  for (let i = 0; i < movers.length; i++) anyAsleep ||= movers[i].sleep.asleep
  for (let i = 0; i < scene.colliders.length; i++) {
    const collider = scene.colliders[i]
    const moves = collider.depart()
    // One that has just stopped still has the box of its last move.
    if (moves || (collider.travel > 0 && !collider.ball)) scene.broadPhase.placeCollider(collider)
    if (moves && anyAsleep) scene.wakeNear(collider)
  }
}

export function stopColliders({ colliders }: Scene): void {
  for (let i = 0; i < colliders.length; i++) if (colliders[i].record.moving) colliders[i].arrive()
}

/** Chooses the substeps, aims pins and grabs, and samples the air. */
export function beginStep(island: Island): void {
  island.begin()
}

export function integrate(island: Island): void {
  for (let i = 0; i < island.size; i++) island.members[i].integrate()
  notePredictions(island)
}

export function solveConstraints({ members, size }: Island, substep: number): void {
  for (let i = 0; i < size; i++) members[i].solveConstraints(substep)
}

export function updateSleep(island: Island): void {
  island.finish()
}
