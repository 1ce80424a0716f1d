import { Ints, Points } from '../lib/arrays'

/** The part of a `CollisionMesh` that spares passes and contacts from repeating work. Only the kernels read it. */
@unmanaged
export class PairCaches {
  /** A cloth's boxes at the starts and at the ends: see pairs/swept-tree.ts. */
  sweptNodes: usize
  sweptLeaves: usize
  /** A view of each leaf: see pairs/leaf-view.ts. */
  views: usize
  prisms: usize
  /** A cache of how far a cloth's leaves are from obstacles: see pairs/clearances.ts. */
  clearanceKeys: Ints
  clearances: usize
  /** A thin disc around each small node of an obstacle that stands still: see pairs/discs.ts. */
  discs: Points
  hasDiscs: i32
  /** Whether the contacts' `overlaps` hold for the list as it is, and whether any of them is with an obstacle. */
  batched: i32
  meetsSolid: i32
}
