import { anyBits, splat } from '../lib/lanes'
import { scaled } from '../lib/point'
import { CollisionMesh } from '../records/collision-mesh'
import { contactOf } from './contacts'

/** Adds what the contacts have pushed to the tallies of both sides. At the end of a step, they also count as touching. */
export function tallyContacts(mesh: CollisionMesh, stepEnds: bool): void {
  for (let i = 0; i < mesh.contactCount; i++) {
    const contact = contactOf(mesh, i)
    const particles = contact.particleList
    const one = contact.one.body
    const two = contact.two.body
    for (let k = 0; stepEnds && k < 4; k++) (k < contact.split ? one : two).mark(particles[k])
    if (!anyBits(contact.push)) continue
    const push = scaled(contact.push, contact.mass)
    if (!contact.one.driven) one.tally(two.slot, one.positions[particles[0]], push)
    if (!contact.two.driven) two.tally(one.slot, two.positions[particles[3]], f32x4.neg(push))
    contact.push = splat(0)
  }
}
