// Wisps meet as cylinders around their guides, which gives hair its volume. Those that cross push each other away, and
// those that run alike mostly mingle, and drag each other along.
//
// Dense hair has far too many near pairs to list. So each point keeps three partners that it has sunk into, and in each
// step tries a fourth from its cell of a grid that shifts.
import { Ints, Points } from '../lib/arrays'
import {
  anyBits,
  anyTrue,
  clampLanes,
  lessThan,
  masked,
  min,
  minus,
  mix,
  over,
  plus,
  positive,
  splat,
} from '../lib/lanes'
import { along, dot, scaled, unit, xOf } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { TINY } from '../records/tolerances'
import { laneOf } from './build'
import { Hair } from './records/hair'
import { Vectors } from './vectors'

/** The share of an overlap that a step's kick would undo, and how much less that is between parallel wisps. */
const FIRMNESS: f32 = 0.12
const PARALLEL_RELIEF: f32 = 0.5
/** The share of their relative velocity that a step takes from each of two wisps that overlap by a radius. */
const VISCOSITY: f32 = 0.1
/** Wisps that overlap in the style may come this much closer. */
const STYLE_SLACK: f32 = 0.85
/** An empty slot among the partners: point 0 is a root, and so ends no segment. */
const NO_PARTNER: i32 = 0
/** Points that are looked at in a cell. */
const MAX_LOOKS: i32 = 5

const offset: Vectors = changetype<Vectors>(memory.data(48, 16))
const span: Vectors = changetype<Vectors>(memory.data(48, 16))
const other: Vectors = changetype<Vectors>(memory.data(48, 16))

/** Sets the kicks for the next step. */
export function meetWisps(hair: Hair): void {
  const body = hair.body
  const stamp = body.stamp
  const density: f32 = 1 / (2 * hair.radius + hair.segment)
  const phase = scaled(f32x4(f32(stamp & 1), f32((stamp >> 1) & 1), f32((stamp >> 2) & 1), 0), 0.5)
  hair.kicks.clear(body.count)
  memory.fill(changetype<usize>(hair.cells), 255, (hair.cellMask + 1) << 2)
  // Each step starts at another guide, so that all get their turn at being found.
  for (let turn = 0; turn < hair.guideCount; turn++) {
    const root = i32((u32(stamp) * 37 + u32(turn)) % u32(hair.guideCount)) * hair.pointCount
    for (let i = root + 1; i <= root + hair.tip; i++) {
      const slot = hash(along(phase, body.positions[i], density)) & hair.cellMask
      hair.chain[i] = hair.cells[slot]
      hair.cells[slot] = i
      if (addCandidate(hair, i, root)) meetPartners(hair, i)
    }
  }
}

function hash(cell: v128): i32 {
  const parts = i32x4.mul(i32x4.trunc_sat_f32x4_s(f32x4.floor(cell)), i32x4(73856093, 19349663, 83492791, 0))
  return i32x4.extract_lane(parts, 0) ^ i32x4.extract_lane(parts, 1) ^ i32x4.extract_lane(parts, 2)
}

/** Fills a free place among a point's partners. Returns whether it has any. */
function addCandidate(hair: Hair, point: i32, root: i32): bool {
  const partners = changetype<Points>(hair.partners)[point]
  for (let i = hair.chain[point], looks = 0; i >= 0 && looks < MAX_LOOKS; i = hair.chain[i], looks++) {
    if (u32(i - root) <= u32(hair.tip) || anyTrue(i32x4.eq(partners, i32x4.splat(i)))) continue
    hair.partners[4 * point + ctz(i32x4.bitmask(i32x4.eq(partners, i32x4.splat(NO_PARTNER))))] = i
    return true
  }
  return anyBits(partners)
}

/** Where the segment that ends at a point starts. `NO_PARTNER` has no point before it, and stands for its own start. */
function startOf(points: Points, end: i32): v128 {
  return points[end - i32(end !== NO_PARTNER)]
}

/** Sets `span` to the candidates' segments, and `offset` to the way from their starts to a point. */
function gatherSegments(points: Points, point: i32, candidates: Ints): void {
  other.gather(
    startOf(points, candidates[0]),
    startOf(points, candidates[1]),
    startOf(points, candidates[2]),
    startOf(points, candidates[3]),
  )
  span.gather(points[candidates[0]], points[candidates[1]], points[candidates[2]], points[candidates[3]])
  span.setDifference(span, other)
  offset.fill(points[point])
  offset.setDifference(offset, other)
}

/** Leaves in `offset` the way from the nearest point of each segment, and returns that point's share of the segment. */
function findNearest(points: Points, point: i32, partners: Ints): v128 {
  gatherSegments(points, point, partners)
  const shares = clampLanes(over(offset.dot(span), plus(span.dot(span), splat(TINY))), splat(0), splat(1))
  offset.addScaled(span, f32x4.neg(shares))
  return shares
}

function meetPartners(hair: Hair, point: i32): void {
  const partners = hair.partners.from(4 * point)
  const listed = changetype<Points>(partners)
  findNearest(hair.points, point, partners)
  const allowed = min(splat(2 * hair.radius), scaled(offset.length(), STYLE_SLACK))
  const shares = findNearest(hair.body.positions, point, partners)
  const depths = masked(i32x4.ne(listed[0], i32x4.splat(NO_PARTNER)), positive(minus(allowed, offset.length())))
  // The shallowest makes room for the next.
  const kept = lessThan(splat(-maxLane(f32x4.neg(depths))), depths)
  listed[0] = masked(kept, listed[0])
  for (let lanes = i32x4.bitmask(kept); lanes; lanes &= lanes - 1)
    push(hair, point, partners[ctz(lanes)], ctz(lanes), shares, depths)
}

function push(hair: Hair, point: i32, partner: i32, lane: i32, shares: v128, depths: v128): void {
  const positions = hair.body.positions
  const started = hair.body.started
  const depth = xOf(laneOf(depths, lane))
  const share = laneOf(shares, lane)
  const alike = dot(unit(span.point(lane)), unit(minus(positions[point], positions[point - 1])))
  const partnerMove = mix(
    minus(positions[partner - 1], started[partner - 1]),
    minus(positions[partner], started[partner]),
    share,
  )
  const slip = minus(minus(positions[point], started[point]), partnerMove)
  const away = scaled(unit(offset.point(lane)), FIRMNESS * depth * (1 - PARALLEL_RELIEF * alike * alike))
  const kick = scaled(along(away, slip, -VISCOSITY * min<f32>(depth / hair.radius, 1)), 1 / hair.forces.timeStep)
  hair.kicks.add(point, kick)
  hair.kicks.subtract(partner, scaled(kick, xOf(share)))
  hair.kicks.subtract(partner - 1, scaled(kick, 1 - xOf(share)))
}
