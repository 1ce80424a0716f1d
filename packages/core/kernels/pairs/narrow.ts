// The narrow phase, four pairs at a time. A pair that one plane parts at both ends of its paths cannot have met on the
// way. That clears nearly all; the rest get the exact test.
import { Floats, Ints, Points } from '../lib/arrays'
import { lessThan, max, min, minus, plus, splat, times } from '../lib/lanes'
import { FIRST_IMPULSES } from '../records/collision-mesh'
import { CLEAR_DISTANCE, CONTACT_MARGIN, CORE_DISTANCE, LISTED_BY, TIGHT_DISTANCE } from '../records/tolerances'
import { Clearance } from './clearances'
import { addContact } from './contacts'
import { isRelisted } from './expiry'
import { testExactly } from './impulses'
import { Pair } from './pair'
import { PairQueue } from './queue'
import { findNearest, Nearest, Span } from './span'

const rows: Points = changetype<Points>(memory.data(12 * 16, 16))
const span: Span = changetype<Span>(memory.data(offsetof<Span>(), 16))
const nearest: Nearest = changetype<Nearest>(memory.data(offsetof<Nearest>(), 16))
const gaps: Floats = changetype<Floats>(memory.data(16, 16))
const slacks: Floats = changetype<Floats>(memory.data(16, 16))
const pair: Pair = changetype<Pair>(memory.data(offsetof<Pair>(), 16))

export function testQueue(queue: PairQueue): void {
  const count = queue.count
  const pairs = queue.pairs
  for (let i = 4 * count; i < 4 * (count + 3); i++) pairs[i] = pairs[i - 4]
  for (let first = 0; first < count; first += 4) testBatch(queue, first, min(4, count - first))
  queue.pass.budget -= count
  queue.count = 0
}

function testBatch(queue: PairQueue, first: i32, count: i32): void {
  const particles = queue.pairs.from(4 * first)
  const edges = queue.split === 2
  gather(queue, particles, queue.one.ends, queue.two.ends)
  findNearest(span, edges, nearest)
  const endClearance = span.clearance(nearest, edges)
  gather(queue, particles, queue.one.starts, queue.two.starts)
  const parted = lessThan(splat(0), min(endClearance, span.clearance(nearest, edges)))
  const doubtful = i32x4.bitmask(
    v128.or(v128.not(parted), lessThan(nearest.distance, splat(CORE_DISTANCE * queue.gap))),
  )

  const squareness = times(nearest.squareness, nearest.squareness)
  const gap = max(splat(queue.minGap), times(squareness, splat(queue.maxGap)))
  const touching = i32x4.bitmask(lessThan(nearest.distance, plus(gap, splat(CONTACT_MARGIN * queue.gap))))
  if (queue.clearance) {
    // A ball's gap is its radius, and none of that may close.
    const listedBy: f32 = queue.one.round | queue.two.round ? 1 + CONTACT_MARGIN : LISTED_BY
    slacks.setFour(0, minus(nearest.distance, max(splat(CLEAR_DISTANCE * queue.gap), times(gap, splat(listedBy)))))
    for (let lane = 0; lane < count; lane++)
      changetype<Clearance>(queue.clearances[first + lane]).limit(slacks[lane], (touching >> lane) & 1)
  }
  const inside = i32x4.bitmask(nearest.inside)
  // Where two edges of cloth are nearest at an end of one, that vertex has the contact.
  const near = queue.pass.mode === FIRST_IMPULSES ? touching & (edges && !queue.two.driven ? inside : 15) : 0
  const tight = i32x4.bitmask(lessThan(nearest.distance, splat(TIGHT_DISTANCE * queue.gap)))
  for (let lanes = tight; lanes; lanes &= lanes - 1) markTight(queue, particles.from(4 * ctz(lanes)))
  if (!(near | doubtful)) return

  gaps.setFour(0, gap)
  pair.queue = queue
  for (let lanes = (near | doubtful) & ((1 << count) - 1); lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes)
    pair.particles = particles.from(4 * lane)
    const listed = (near & (1 << lane)) !== 0 && isRelisted(queue.one, queue.two, queue.split, pair.particles)
    if (!(listed || doubtful & (1 << lane)) || (queue.pass.tangled && pair.tangled)) continue
    pair.take(nearest, lane)
    if (!((inside | doubtful) & (1 << lane)) && pair.leftToNeighbour(queue.triangles[first + lane])) continue
    pair.limitGap(gaps[lane])
    if (doubtful & (1 << lane) && testExactly(pair)) continue
    if (listed && pair.distance < pair.gap + CONTACT_MARGIN * queue.gap) addContact(pair, pair.distance)
  }
}

function markTight(queue: PairQueue, particles: Ints): void {
  for (let k = 0; k < 4; k++) if (!queue.meshOf(k).driven) queue.meshOf(k).tight[particles[k]] = -1
}

/** Sets `span` to four pairs. */
function gather(queue: PairQueue, particles: Ints, ones: Points, twos: Points): void {
  const edges = queue.split === 2
  gatherCorner(ones, particles, rows)
  gatherCorner(edges ? ones : twos, particles.from(1), rows.from(3))
  gatherCorner(twos, particles.from(2), rows.from(6))
  gatherCorner(twos, particles.from(3), rows.from(9))
  span.set(rows, edges, queue.shift)
}

function gatherCorner(points: Points, particles: Ints, corner: Points): void {
  corner.setRows(points[particles[0]], points[particles[4]], points[particles[8]], points[particles[12]])
}
