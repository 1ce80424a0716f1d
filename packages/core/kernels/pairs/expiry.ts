import { Ints } from '../lib/arrays'
import { minus, select, splat } from '../lib/lanes'
import { dot } from '../lib/point'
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
  const ends = mesh.ends
  const anchors = mesh.anchors
  const relisted = mesh.relisted
  for (let i = 0, count = body.count; i < count; i++) {
    const move = minus(ends[i], anchors[i])
    const strayed = i32(dot(move, move) > reach * reach)
    relisted[i] = strayed
    anchors[i] = select(i32x4.splat(-strayed), ends[i], anchors[i])
  }
}

/** Drops the contacts of relisted particles. `findStrays` must have run on every cloth that they point into. */
export function expireContacts(mesh: CollisionMesh): void {
  let kept = 0
  for (let i = 0; i < mesh.contactCount; i++) {
    const contact = contactOf(mesh, i)
    if (isRelisted(contact.one, contact.two, contact.split, contact.particleList)) continue
    if (kept < i) memory.copy(changetype<usize>(contactOf(mesh, kept)), changetype<usize>(contact), offsetof<Contact>())
    kept++
  }
  if (kept < mesh.contactCount) mesh.batched = false
  mesh.contactCount = kept
}

export function isRelisted(one: CollisionMesh, two: CollisionMesh, split: i32, particles: Ints): bool {
  let any = 0
  for (let k = 0; k < 4; k++) {
    const mesh = k < split ? one : two
    any |= mesh.driven ? mesh.moving : mesh.relisted[particles[k]]
  }
  return any !== 0
}
