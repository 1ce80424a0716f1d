// Length comes before no crossing. This is the last stage of a substep that moves any particle.
import { ClothState } from '../cloth/cloth-state.js'
import { LIMIT_ROUNDS } from '../generated/records.js'
import type { Island } from '../scene/island.js'
import { collideShapesWith } from './contacts.js'
import { resolveImpacts } from './continuous.js'
import { dropReleased } from './strain.js'

export function enforceLimits(island: Island, substep: number): void {
  for (let i = 0; i < island.size; i++) {
    const cloth = island.members[i]
    if (cloth instanceof ClothState && mayBeTooLong(cloth, substep + 1 === island.substeps))
      enforceLimit(island, cloth, substep)
  }
}

function mayBeTooLong(cloth: ClothState, stepEnds: boolean): boolean {
  const { body, collisionMesh } = cloth
  const passed = collisionMesh?.age === 0
  if (body.followedAt === body.serial && !passed) return false
  if (!body.strained) return stepEnds && isNearMesh(cloth)
  // With nothing in its way, the limit among the constraints has just done the same.
  return stepEnds || passed || body.contacts > 0 || body.pressure > 0
}

function enforceLimit(island: Island, cloth: ClothState, substep: number): void {
  const { body, collisionMesh } = cloth
  const { kernels } = body.heap
  const { strainLimit } = cloth.constraints.springs
  let round = 0
  for (; round < LIMIT_ROUNDS; round++) {
    if (!kernels.releaseCaught(body.at, strainLimit, Number(isNearMesh(cloth)), round)) break
    body.noteCorrection()
    dropReleased(island, cloth)
    collideShapesWith(island, cloth, substep)
    if (collisionMesh) collisionMesh.urgent = true
    resolveImpacts(island, substep)
  }
  if (round < LIMIT_ROUNDS || !kernels.keepLength(body.at, strainLimit, Number(isNearMesh(cloth)))) return
  // Unless the cloth is caught, the next pass takes back whatever this has moved through a mesh.
  if (body.exhausted) collisionMesh?.doubt()
  else if (collisionMesh) collisionMesh.urgent = true
}

function isNearMesh({ collisionMesh }: ClothState): boolean {
  return collisionMesh !== undefined && collisionMesh.contactCount > 0
}
