import type { Contact, Vec3 } from '../types.js'
import type { ClothState } from './cloth-state.js'

/** What has pushed a cloth in its last step, in the order in which those were added. */
export function readContacts({ body, scene, tallies }: ClothState): Contact[] {
  const contacts: Contact[] = []
  const origin = [body.originX, body.originY, body.originZ]
  scene.forgetRemoved()
  const indices = Array.from({ length: tallies.count }, (_, index) => index)
  const ageOf = (index: number): number => scene.serials[tallies.at(index)?.slot ?? body.slot]
  for (const index of indices.sort((a, b) => ageOf(a) - ageOf(b))) {
    const tally = tallies.at(index)
    const other = tally && scene.handles.get(tally.slot)
    if (!tally || !other) continue
    const { f32 } = tally.heap
    const vector = (read: (axis: number) => number): Vec3 => [read(0), read(1), read(2)]
    const push = vector((axis) => f32[tally.pushAt + axis])
    const total = f32[tally.placeAt + 3]
    // A cloth's pushes on itself cancel.
    const size = tally.slot === body.slot ? total : Math.hypot(...push)
    contacts.push({
      other,
      position: vector((axis) => origin[axis] + f32[tally.placeAt + axis] / total),
      normal: vector((axis) => push[axis] / (Math.hypot(...push) || 1)),
      impulse: size / body.substep,
      force: size / (body.substep * body.substep * tallies.substeps),
    })
  }
  return contacts
}
