import { Ints, Points } from '../../lib/arrays'
import { Body } from '../../records/body'
import { Forces } from '../../records/forces'
import { NODE_BYTES, ROW_BYTES, RodRow, STYLE_BYTES, StrandNode, Style } from '../node'

/**
 * Four strands, one in each lane: four guides, or the four wisps that one wisp splits into. Such wisps share their
 * guide's style, and are simulated from some node to their tips. Up to that node, they are their parent.
 */
@unmanaged
export class Bundle {
  /** What sets wisps apart, so that they part: factors on the forces of the style and of the air, and a shift in the wind. */
  agility: v128
  drag: v128
  shift: v128
  nodes: usize
  styles: usize
  /** The last node that is held, by the head or by the parent. At the tip, nothing is simulated. */
  anchor: i32
  /** The bundle that holds the parent, and its lane there. */
  parent: Bundle | null
  lane: i32
  /** The guide that they belong to; for guides, the first of the four. */
  guide: i32
  level: i32
  /** Whether its nodes have been moved one by one, and wait for `trim`. */
  pushed: i32

  node(index: i32): StrandNode {
    return changetype<StrandNode>(this.nodes + index * NODE_BYTES)
  }
  style(index: i32): Style {
    return changetype<Style>(this.styles + index * STYLE_BYTES)
  }
}

/** The head's frame is about the middle of the roots. The body's particles are the guides' points, after each step. */
@unmanaged
export class Hair {
  /** The head's pose in the body's frame: now, and when the step began. */
  turn: v128
  shift: v128
  startTurn: v128
  startShift: v128
  /** The gravity that the style is made for, in the head's frame. */
  styleGravity: v128

  body: Body
  forces: Forces
  guideCount: i32
  pointCount: i32
  levelCount: i32
  adaptive: i32
  /** The guides as they were given, in the head's frame. */
  points: Points
  bundles: usize
  rows: usize

  bendingLength: f32
  hold: f32
  /** Metres from the middle of the roots that no point passes. */
  reach: f32
  /** The mean length of a segment. */
  segment: f32
  /** Of a wisp; 0 for rods. */
  radius: f32

  /** Nodes that are simulated now. */
  active: i32
  /** Whether a node may be inside a mesh: as far as is known, and as this substep has found. */
  buried: i32
  foundBuried: i32
  /** For each point of a guide: the ends of four segments that it meets, and the velocity that contacts give it. */
  partners: Ints
  kicks: Points
  /** A hash table of points, and the point that each one found in its slot. */
  cells: Ints
  cellMask: i32
  chain: Ints

  get tip(): i32 {
    return this.pointCount - 1
  }
  /** The index of the first bundle of a level. */
  levelStart(level: i32): i32 {
    return level === 0 ? 0 : ((this.guideCount + 3) >> 2) + (this.guideCount * ((1 << (2 * level - 2)) - 1)) / 3
  }
  bundle(index: i32): Bundle {
    return changetype<Bundle>(this.bundles + index * offsetof<Bundle>())
  }
  row(index: i32): RodRow {
    return changetype<RodRow>(this.rows + index * ROW_BYTES)
  }
  /** Without adaptation, the coarser levels only sum up the finest. */
  simulates(bundle: Bundle): bool {
    return bundle.anchor < this.tip && (this.adaptive !== 0 || bundle.level === this.levelCount - 1)
  }
  /** The first of a lane's points in the body. Spare lanes repeat the last guide. */
  firstPoint(bundle: Bundle, lane: i32): i32 {
    return min(bundle.guide + (bundle.parent ? 0 : lane), this.guideCount - 1) * this.pointCount
  }
}
