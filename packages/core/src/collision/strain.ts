// Draws cloth after the particles that collision has pushed far, so that it keeps its length without crossing.
import type { Mover } from '../body/mover.js'
import { ClothState } from '../cloth/cloth-state.js'
import type { Island } from '../scene/island.js'
import { collideBalls, collideShapesWith } from './contacts.js'

/** How often cloth is drawn after its contacts, and those are solved again, before it counts as caught. */
const FOLLOW_ROUNDS: number = 3

/** Draws the cloth after the particles that contacts have pushed far. */
export function followContacts(island: Island, substep: number): void {
  for (let i = 0; i < island.size; i++) {
    const cloth = island.members[i]
    if (!(cloth instanceof ClothState) || !needsLimit(island, cloth, substep)) continue
    const { body } = cloth
    const { kernels } = body.heap
    if (body.strained) kernels.yieldTethers(body.at, body.tethers)
    for (let round = 0; round < FOLLOW_ROUNDS; round++) {
      if (!kernels.followContacts(body.at, cloth.constraints.springs.strainLimit)) break
      body.noteStrained()
      collideBalls(island)
      collideShapesWith(island, cloth, substep)
    }
    dropReleased(island, cloth)
  }
}

/** The same after a round of impulses. The next round tests what this has moved. */
export function followImpulses({ members, size }: Island): void {
  for (let i = 0; i < size; i++) {
    const cloth = members[i]
    if (!(cloth instanceof ClothState)) continue
    cloth.body.heap.kernels.followImpulses(cloth.body.at, cloth.constraints.springs.strainLimit)
  }
}

export function releaseFromMovers({ members, size }: Island): void {
  for (let i = 0; i < size; i++)
    if (members[i] instanceof ClothState) members[i].body.heap.kernels.releaseFromMovers(members[i].body.at, 0)
}

function needsLimit({ substeps }: Island, { body, collisionMesh }: Mover, substep: number): boolean {
  if (body.strained) return body.contacts > 0 || body.pressure > 0
  const nearMesh = Number(collisionMesh !== undefined && collisionMesh.contactCount > 0)
  return substep + 1 === substeps && body.heap.kernels.mayBeStrained(body.at, nearMesh) !== 0
}

/** Ends the contacts of a cloth's released particles with meshes. */
export function dropReleased(island: Island, { body, collisionMesh }: Mover): void {
  if (!collisionMesh || body.serial >= body.releasedUntil) return
  const { pass } = island
  collisionMesh.doubt()
  pass.tangled = 1
  for (let i = 0; i < island.size; i++) {
    const other = island.members[i].collisionMesh
    if (other) pass.heap.kernels.dropReleasedContacts(other.at)
  }
}
