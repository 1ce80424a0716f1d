import type { Mover } from './body/mover.js'
import { meetBalls, meetShapes, rollBalls } from './collision/contacts.js'
import { MeshGuard } from './collision/mesh-guard.js'
import { Party } from './collision/party.js'
import type { Scene } from './scene.js'
import type { Arena } from './wasm/arena.js'

/** Takes a scene through time. */
export class Stepper {
  readonly scene: Scene
  private readonly party: Party
  private readonly guard: MeshGuard

  constructor(arena: Arena, scene: Scene) {
    this.scene = scene
    this.party = new Party(scene)
    this.guard = new MeshGuard(arena, this.party)
  }

  step(): void {
    const { scene } = this
    const { cloths, colliders, guests, stats } = scene
    stats.contacts = stats.sphereTests = stats.tangles = stats.gaveWay = 0
    for (let i = 0; i < colliders.length; i++) if (colliders[i].depart(scene)) scene.wakeNear(colliders[i])
    for (let i = 0; i < cloths.length; i++) if (cloths[i].restless) cloths[i].sleep.wake()
    scene.wakeBalls()
    this.stepLoners()
    this.stepCompany()
    rollBalls(scene)
    for (let i = 0; i < guests.length; i++) guests[i].step()
    for (let i = 0; i < colliders.length; i++) if (colliders[i].record.moving) colliders[i].arrive()
  }

  /** One step of one mover, while all else stands still. */
  stepAlone(mover: Mover): void {
    this.party.empty(false).add(mover)
    this.stepParty()
  }

  private stepLoners(): void {
    const { movers } = this.scene
    for (let i = 0; i < movers.length; i++)
      if (!movers[i].sleep.asleep && !this.scene.inCompany(movers[i])) this.stepAlone(movers[i])
  }

  private stepCompany(): void {
    const { movers } = this.scene
    const party = this.party.empty(true)
    for (let i = 0; i < movers.length; i++)
      if (!movers[i].sleep.asleep && this.scene.inCompany(movers[i])) party.add(movers[i])
    if (party.size > 0) this.stepParty()
  }

  private stepParty(): void {
    const { guard, party } = this
    party.begin()
    guard.begin()
    for (let substep = 0; substep < party.substeps; substep++) {
      for (let i = 0; i < party.size; i++) party.members[i].move(substep)
      guard.solveContacts(substep)
      meetBalls(party)
      meetShapes(party, substep)
      guard.resolveImpacts(substep)
    }
    guard.finish()
    party.finish()
  }
}
