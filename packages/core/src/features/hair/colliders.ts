// Hair against the colliders of its scene. They push it, and it pushes nothing.
import { groupsMeet } from '../../body/groups.js'
import type { ColliderState } from '../../colliders/collider-state.js'
import type { HairRecord } from '../../generated/hair-records.js'
import type { BodyRecord } from '../../generated/records.js'
import { type Box, newBox } from '../../math/box.js'
import type { SlotList } from '../../scene/list.js'
import type { Scene } from '../../scene/scene.js'
import type { HairKernels } from './kernels.js'
import type { CheckedHair } from './options.js'

interface HairContacts {
  readonly kernels: HairKernels
  readonly record: HairRecord
  readonly scene: Scene
  readonly settings: CheckedHair
  readonly substeps: number
  readonly body: BodyRecord
  /** What `findNear` has found. */
  readonly near: SlotList<ColliderState>
}

const box: Box = /* @__PURE__ */ newBox()

/** Lists the colliders that may come within its reach, with the head where it is in this substep. */
export function findNear({ body, near, record, scene }: HairContacts): void {
  const { f32 } = record.heap
  let reach = record.reach + 2 * body.thickness + record.segment
  for (let axis = 0; axis < 3; axis++) reach += Math.abs(f32[record.shiftAt + axis] - f32[record.startShiftAt + axis])
  box[0] = body.originX
  box[1] = body.originY
  box[2] = body.originZ
  for (let axis = 0; axis < 3; axis++) {
    box[axis + 3] = box[axis] + f32[record.shiftAt + axis] + reach
    box[axis] = box[axis + 3] - 2 * reach
  }
  scene.broadPhase.findColliders(box, near)
}

/** Collides one level of the hair for a substep. With `landed`, colliders stand at their end poses, and do not sweep. */
export function meetColliders(hair: HairContacts, level: number, substep: number, landed: boolean): void {
  const { kernels, near, record, settings, substeps } = hair
  for (let i = 0; i < near.count; i++) {
    const collider = near.items[i]
    if (!groupsMeet(settings, collider.settings)) continue
    if (collider.obstacle)
      kernels.meetMesh(record.at, level, collider.obstacle.collisionMesh.at, substep, substeps, +landed)
    else kernels.meetShape(record.at, level, collider.record.at, substep, substeps, +landed)
  }
}

export function isNear({ kernels, record }: HairContacts, collider: ColliderState): boolean {
  const { obstacle } = collider
  if (obstacle) return kernels.nearMesh(record.at, obstacle.collisionMesh.at) !== 0
  return kernels.nearShape(record.at, collider.record.at) !== 0
}

/** Whether a collider moves within its reach. */
export function isDisturbed(hair: HairContacts): boolean {
  findNear(hair)
  for (let i = 0; i < hair.near.count; i++) {
    const collider = hair.near.items[i]
    if (collider.record.moving && groupsMeet(hair.settings, collider.settings) && isNear(hair, collider)) return true
  }
  return false
}

/** Balls have had their step already. This sets each one's sweep to that whole step, as other colliders' are. */
export function rewindBalls({ balls }: Scene): void {
  for (let i = 0; i < balls.length; i++) {
    const { body, collider, sleep } = balls[i]
    if (sleep.asleep || collider.record.moving) continue
    const { f32 } = body.heap
    for (let axis = 0; axis < 3; axis++)
      collider.reached.position[axis] -= f32[(body.positions >> 2) + axis] - f32[(body.started >> 2) + axis]
    collider.sweep()
  }
}
