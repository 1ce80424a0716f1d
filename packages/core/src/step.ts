import type { ClothState } from './cloth/cloth-state.js'
import { beginStep, integrate, solveSprings } from './cloth/motion.js'
import { keepPace, tune } from './cloth/tuning.js'
import type { ColliderState } from './collision/collider-state.js'
import { groupsMeet } from './collision/groups.js'
import type { WorldSettings } from './input/world-options.js'

export interface Scene {
  settings: WorldSettings
  readonly cloths: ClothState[]
  readonly colliders: ColliderState[]
  readonly stats: { particles: number; contacts: number; sphereTests: number; stepMs: number }
}

export function step(scene: Scene): void {
  const { cloths, colliders, stats } = scene
  stats.contacts = stats.sphereTests = 0
  for (let i = 0; i < colliders.length; i++) if (colliders[i].depart()) wakeNear(scene, colliders[i])
  for (let i = 0; i < cloths.length; i++) {
    const cloth = cloths[i]
    if (cloth.pins.restless) cloth.sleep.wake()
    if (cloth.sleep.asleep) continue
    stepCloth(scene, cloth)
    stats.contacts += cloth.body.contacts
    stats.sphereTests += cloth.body.sphereTests
  }
  for (let i = 0; i < colliders.length; i++) if (colliders[i].record.moving) colliders[i].arrive()
}

export function stepCloth(scene: Scene, cloth: ClothState): void {
  tune(cloth, scene.settings)
  keepPace(cloth, cloth.pace.substeps, scene.settings)
  beginStep(cloth, scene.settings)
  for (let substep = 0; substep < cloth.substeps; substep++) {
    integrate(cloth)
    solveSprings(cloth, substep)
    solveContacts(scene, cloth, substep)
  }
  cloth.pace.watch(cloth.body, cloth.substeps)
  if (scene.settings.sleep && !cloth.air.blowing && cloth.sleep.watch()) cloth.sleep.fall()
}

function solveContacts({ colliders }: Scene, { body, settings, substeps }: ClothState, substep: number): void {
  const { kernels } = body.heap
  if (colliders.length > 0) kernels.keepFitted(body.at, substeps)
  for (let i = 0; i < colliders.length; i++) {
    const collider = colliders[i]
    if (groupsMeet(settings, collider.settings))
      kernels.collideShape(body.at, collider.record.at, body.queue, substep, substeps)
  }
}

/** Wakes each sleeping cloth that a collider comes near in its present sweep. */
export function wakeNear({ cloths }: Scene, collider: ColliderState): void {
  for (let i = 0; i < cloths.length; i++) {
    const { body, settings, sleep } = cloths[i]
    if (!sleep.asleep || !groupsMeet(settings, collider.settings)) continue
    if (body.heap.kernels.approaches(body.at, collider.record.at, body.queue)) sleep.wake()
  }
}
