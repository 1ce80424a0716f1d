// The public faces of pins and grabs.
import { checkPose, checkVector, removedError } from '../input/checks.js'
import { checkPoints } from '../input/mesh.js'
import { Frame } from '../math/frame.js'
import type { Grip } from '../mesh/bond.js'
import { StandIn } from '../remesh/stand-in.js'
import { Hand } from '../springs/hand.js'
import { PinGroup } from '../springs/pin-group.js'
import type { Grab, Pin, Pose, Vec3 } from '../types.js'
import type { ClothState } from './cloth-state.js'

export function addPin(cloth: ClothState, vertices: Int32Array, pose: Pose): Pin {
  const grips = cloth.bond.grip(vertices)
  const group = new PinGroup(cloth.body, grips, pose)
  const placesOf = cloth.bond instanceof StandIn ? followVertices(cloth, vertices, grips, group) : undefined
  let removed = false
  const check = (): void => {
    if (removed || cloth.removed) throw removedError('pin')
  }
  cloth.pins.add(group)
  cloth.sleep.wake()
  return {
    get gliding(): boolean {
      return group.astray
    },
    moveTo(next: Pose): void {
      check()
      checkPose(next)
      group.goal.set(next)
    },
    place(offsets: ArrayLike<number>): void {
      check()
      checkPoints('offsets', offsets, vertices.length)
      group.place(placesOf?.(offsets) ?? offsets)
    },
    remove(): void {
      if (removed || cloth.removed) return
      removed = true
      cloth.pins.remove(group)
      cloth.sleep.wake()
    },
  }
}

/** Turns places for some vertices into places for the particles that hold them, which keep their way from those. */
function followVertices(
  { drawing, mesh: { input } }: ClothState,
  vertices: Int32Array,
  grips: Grip[],
  group: PinGroup,
): (places: ArrayLike<number>) => Float64Array {
  const blended = (places: ArrayLike<number>, i: number): number =>
    grips[Math.floor(i / 3)].blend.reduce((sum, [index, weight]) => sum + weight * places[3 * index + (i % 3)], 0)
  const { size } = input
  const positions = drawing.read('positions')
  const intoFrame = new Frame().copy(group.reached).invert()
  const places = new Float64Array(3 * vertices.length).map(
    (_, i) => positions[3 * vertices[Math.floor(i / 3)] + (i % 3)],
  )
  for (let at = 0; at < places.length; at += 3) intoFrame.apply(places.subarray(at))
  const ways = group.offsets.map((offset, i) => (offset - blended(places, i)) / size)
  return (next) => ways.map((way, i) => blended(next, i) + way * input.size)
}

export function addGrab(cloth: ClothState, vertex: number): Grab {
  // A vertex that is in no triangle has no cloth to pull.
  const particle = cloth.bond.nearest(vertex)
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
