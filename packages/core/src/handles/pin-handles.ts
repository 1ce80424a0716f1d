// The public faces of pins and grabs.

import type { ClothState } from '../cloth/cloth-state.js'
import { ProxyMesh } from '../features/proxy/proxy-mesh.js'
import { checkPose, checkVector, removedError } from '../input/checks.js'
import { checkPoints } from '../input/mesh.js'
import { Frame } from '../math/frame.js'
import { asArray } from '../math/vector-like.js'
import type { PinTarget } from '../mesh/vertex-map.js'
import { GrabConstraint } from '../pins/grab.js'
import { PinGroup } from '../pins/pin-group.js'
import type { Grab, Pin, PoseLike, Vec3Like } from '../types.js'

export function addPin(cloth: ClothState, vertices: Int32Array, pose: PoseLike): Pin {
  const targets = cloth.vertexMap.pinTargets(vertices)
  const group = new PinGroup(cloth.body, targets, pose)
  const placesOf = cloth.vertexMap instanceof ProxyMesh ? followVertices(cloth, vertices, targets, group) : undefined
  let removed = false
  const check = (): void => {
    if (removed || cloth.arena.isFreed) throw removedError('pin')
  }
  cloth.constraints.pins.add(group)
  cloth.sleep.wake()
  return {
    get gliding(): boolean {
      return group.awayFromPlaces
    },
    moveTo(next: PoseLike): void {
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
      if (removed || cloth.arena.isFreed) return
      removed = true
      cloth.constraints.pins.remove(group)
      cloth.sleep.wake()
    },
  }
}

/** Turns places for some vertices into places for the particles that hold them, which keep their offsets from those. */
function followVertices(
  { drawing, mesh: { input } }: ClothState,
  vertices: Int32Array,
  targets: PinTarget[],
  group: PinGroup,
): (places: ArrayLike<number>) => Float64Array {
  const blended = (places: ArrayLike<number>, i: number): number =>
    targets[Math.floor(i / 3)].blend.reduce((sum, [index, weight]) => sum + weight * places[3 * index + (i % 3)], 0)
  const { size } = input
  const positions = drawing.read('positions')
  const intoFrame = new Frame().copy(group.reached).invert()
  const places = new Float64Array(3 * vertices.length).map(
    (_, i) => positions[3 * vertices[Math.floor(i / 3)] + (i % 3)],
  )
  for (let at = 0; at < places.length; at += 3) intoFrame.apply(places.subarray(at))
  const gaps = group.offsets.map((offset, i) => (offset - blended(places, i)) / size)
  return (next) => gaps.map((gap, i) => blended(next, i) + gap * input.size)
}

export function addGrab(cloth: ClothState, vertex: number): Grab {
  // A vertex that is in no triangle has no cloth to pull.
  const particle = cloth.vertexMap.nearest(vertex)
  const grab = particle < 0 ? undefined : new GrabConstraint(cloth.arena, cloth.body, particle)
  let removed = false
  if (grab) cloth.constraints.addGrab(grab)
  cloth.sleep.wake()
  return {
    moveTo(given: Vec3Like): void {
      if (removed || cloth.arena.isFreed) throw removedError('grab')
      checkVector('position', given)
      const position = asArray(given)
      if (!grab) return
      const { target } = grab
      if (target[0] !== position[0] || target[1] !== position[1] || target[2] !== position[2]) cloth.sleep.wake()
      target.set(position)
    },
    remove(): void {
      const held = !removed && !cloth.arena.isFreed
      removed = true
      if (!held || !grab) return
      cloth.constraints.removeGrab(grab)
      cloth.sleep.wake()
    },
  }
}
