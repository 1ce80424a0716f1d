import { Floats, Ints } from '../lib/arrays'

/**
 * The edges of a surface, as the strain limit sees them. An edge's strain is (length − base) / range. For a thread of
 * woven cloth both are its rest length. A fabric that stretches, and a diagonal, have a longer base.
 */
@unmanaged
export class StrainLimit {
  /** Whole batches of four. Those that are added join the idle particle to itself. */
  edgeCount: i32
  ends: Ints
  bases: Floats
  ranges: Floats
  /** The edges at particle i are the `edges` from `firstEdges[i]` up to `firstEdges[i + 1]`. */
  firstEdges: Ints
  edges: Ints
  /** A ring of the edges that may be too long, and for each edge whether it is in the ring. */
  queue: Ints
  queued: Ints
  /** The edges that the last search after contacts found strained. */
  noted: Ints
  notedCount: i32
}
