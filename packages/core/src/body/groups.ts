import { checkInteger } from '../input/checks.js'
import type { Option } from '../input/options.js'

export const COLLISION_GROUPS: Option<number, number> = {
  default: 0xffffffff,
  live: true,
  gpu: true,
  // JavaScript's shifts make the top bit a sign, so negative groups stand for the unsigned ones with the same bits.
  read: (groups) => checkInteger('collisionGroups', groups, -(2 ** 31), 2 ** 32 - 1) | 0,
}

/** Two things meet if each is a member of a group that the other's filter lets through. */
export function groupsMeet(a: { collisionGroups: number }, b: { collisionGroups: number }): boolean {
  return (
    ((a.collisionGroups >>> 16) & b.collisionGroups) !== 0 && ((b.collisionGroups >>> 16) & a.collisionGroups) !== 0
  )
}
