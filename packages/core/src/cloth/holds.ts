// The public faces of pins and grabs.
import { checkPose, checkVector, removedError } from '../input/checks.js'
import { checkPoints } from '../input/mesh.js'
import { Hand } from '../springs/hand.js'
import { PinGroup } from '../springs/pin-group.js'
import type { Grab, Pin, Pose, Vec3 } from '../types.js'
import type { ClothState } from './cloth-state.js'

export function addPin(cloth: ClothState, vertices: Int32Array, pose: Pose): Pin {
  const group = new PinGroup(cloth.body, cloth.particlesOf(vertices), pose)
  let removed = false
  const check = (): void => {
    if (removed || cloth.removed) throw removedError('pin')
  }
  cloth.pins.add(group)
  cloth.sleep.wake()
  return {
    moveTo(next: Pose): void {
      check()
      checkPose(next)
      group.goal.set(next)
    },
    place(offsets: ArrayLike<number>): void {
      check()
      checkPoints('offsets', offsets, group.count)
      group.place(offsets)
    },
    remove(): void {
      if (removed || cloth.removed) return
      removed = true
      cloth.pins.remove(group)
      cloth.sleep.wake()
    },
  }
}

export function addGrab(cloth: ClothState, vertex: number): Grab {
  // A vertex that is in no triangle has no cloth to pull.
  const [particle] = cloth.particlesOf(Int32Array.of(vertex))
  const hand = particle < 0 ? undefined : new Hand(cloth.arena, cloth.body, particle)
  let removed = false
  if (hand) cloth.hands.push(hand)
  cloth.stale.springs = true
  cloth.sleep.wake()
  return {
    moveTo(position: Vec3): void {
      if (removed || cloth.removed) throw removedError('grab')
      checkVector('position', position)
      if (!hand) return
      const { target } = hand
      if (target[0] !== position[0] || target[1] !== position[1] || target[2] !== position[2]) cloth.sleep.wake()
      target.set(position)
    },
    remove(): void {
      const held = !removed && !cloth.removed
      removed = true
      if (!held || !hand) return
      cloth.hands.splice(cloth.hands.indexOf(hand), 1)
      hand.free()
      cloth.sleep.wake()
    },
  }
}
