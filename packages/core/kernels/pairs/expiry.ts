import { Ints, Points } from '../lib/arrays'
import { squaredMoves } from '../lib/geometry'
import { lessThan, splat } from '../lib/lanes'
import { CollisionMesh } from '../records/collision-mesh'
import { CONTACT_MARGIN, DROWSY_MARGINS } from '../records/tolerances'
import { Contact, contactOf } from './contacts'

export function forgetContacts(mesh: CollisionMesh): void {
  mesh.contactCount = 0
  for (let i = 0; i < mesh.body.count; i++) mesh.anchors[i] = splat(Infinity)
}

/** Sets `relisted` for each particle that has moved far enough for its contacts to expire. */
export function findStrays(mesh: CollisionMesh): void {
  const body = mesh.body
  const margins: f32 = 1 + (DROWSY_MARGINS - 1) * body.drowsiness
  const reach = margins * CONTACT_MARGIN * mesh.gap
  const limit = splat(reach * reach)
  for (let i = 0, count = body.count; i < count; i += 4) {
    const ends = mesh.ends.from(i)
    const anchors = mesh.anchors.from(i)
    const strayed = lessThan(limit, squaredMoves(anchors, ends))
    mesh.relisted.setFour(i, strayed)
    anchors.takeFour(strayed, ends)
  }
}

/** Drops the contacts of relisted particles. `findStrays` must have run on every cloth that they point into. */
export function expireContacts(mesh: CollisionMesh): void {
  let kept = 0
  for (let i = 0; i < mesh.contactCount; i++) {
    const contact = contactOf(mesh, i)
    if (isRelisted(contact.one, contact.two, contact.split, contact.particleList)) continue
    if (kept < i) copyContact(changetype<Points>(contactOf(mesh, kept)), changetype<Points>(contact))
    kept++
  }
  if (kept < mesh.contactCount) mesh.batched = false
  mesh.contactCount = kept
}

/** An engine makes a call of `memory.copy`, which costs more than so few bytes do. */
function copyContact(to: Points, from: Points): void {
  for (let k = 0; k < i32(offsetof<Contact>() + 15) / 16; k++) to[k] = from[k]
}

export function isRelisted(one: CollisionMesh, two: CollisionMesh, split: i32, particles: Ints): bool {
  const first = one.driven ? one.moving : one.relisted[particles[0]] | one.relisted[particles[split - 1]]
  if (two.driven) return (first | two.moving) !== 0
  return (first | two.relisted[particles[split]] | two.relisted[particles[2]] | two.relisted[particles[3]]) !== 0
}
