/** Two things meet if each is a member of a group that the other's filter lets through. */
export function groupsMeet(a: { collisionGroups: number }, b: { collisionGroups: number }): boolean {
  return (
    ((a.collisionGroups >>> 16) & b.collisionGroups) !== 0 && ((b.collisionGroups >>> 16) & a.collisionGroups) !== 0
  )
}
