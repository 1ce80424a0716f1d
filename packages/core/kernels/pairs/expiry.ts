// A contact lasts until one of its particles has moved some way. Listed anew at every check, its normal would shift a
// little each time, and a pile would never come to rest.
import { Ints } from '../lib/arrays'
import { all } from '../lib/lanes'
import { distance } from '../lib/point'
import { CollisionMesh } from '../records/collision-mesh'
import { Contact, contactOf } from './contacts'
import { MARGIN } from './meeting'

/** The margins that a particle may move before its contacts are listed anew, in a pile that is fully drowsy. Else it is one. */
const DROWSY_TOLERANCE: f32 = 6

export function forgetContacts(shell: CollisionMesh): void {
  shell.contactCount = 0
  for (let i = 0; i < shell.body.count; i++) shell.anchors[i] = all(Infinity)
}

export function findStrays(shell: CollisionMesh): void {
  const body = shell.body
  const margins: f32 = 1 + (DROWSY_TOLERANCE - 1) * body.drowsiness
  const reach = margins * MARGIN * shell.gap
  for (let i = 0; i < body.count; i++) {
    const strayed = distance(shell.ends[i], shell.anchors[i]) > reach
    shell.relisted[i] = strayed
    if (strayed) shell.anchors[i] = shell.ends[i]
  }
}

/** Runs after `findStrays` has, on every cloth that the contacts point into. */
export function expireContacts(shell: CollisionMesh): void {
  let kept = 0
  for (let i = 0; i < shell.contactCount; i++) {
    const contact = contactOf(shell, i)
    if (isRelisted(contact.one, contact.two, contact.split, contact.particleList)) continue
    if (kept < i)
      memory.copy(changetype<usize>(contactOf(shell, kept)), changetype<usize>(contact), offsetof<Contact>())
    kept++
  }
  shell.contactCount = kept
}

export function isRelisted(one: CollisionMesh, two: CollisionMesh, split: i32, particles: Ints): bool {
  let any = 0
  for (let k = 0; k < 4; k++) {
    const shell = k < split ? one : two
    any |= shell.driven ? shell.moving : shell.relisted[particles[k]]
  }
  return any !== 0
}
