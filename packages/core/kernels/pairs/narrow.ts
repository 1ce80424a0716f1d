// The narrow phase, four pairs at a time. A pair that one plane parts at both ends of its paths cannot have met on the
// way. That clears nearly all; the rest get the exact test.
import { Floats, Ints, Points } from '../lib/arrays'
import { all, below, least, most, plus, times } from '../lib/lanes'
import { FIRST_IMPULSES } from '../records/collision-mesh'
import { addContact } from './contacts'
import { isRelisted } from './expiry'
import { CORE, meetExactly } from './impulses'
import { MARGIN, Meeting, TIGHT } from './meeting'
import { Pair } from './pair'
import { findNearest, Nearest, Span, writeSpan } from './span'

const rows: Points = changetype<Points>(memory.data(12 * 16, 16))
const span: Span = changetype<Span>(memory.data(offsetof<Span>(), 16))
const nearest: Nearest = changetype<Nearest>(memory.data(offsetof<Nearest>(), 16))
const gaps: Floats = changetype<Floats>(memory.data(16, 16))
const pair: Pair = changetype<Pair>(memory.data(offsetof<Pair>(), 16))

export function testQueue(meeting: Meeting): void {
  const count = meeting.count
  const queue = meeting.queue
  for (let i = 4 * count; i < 4 * (count + 3); i++) queue[i] = queue[i - 4]
  for (let first = 0; first < count; first += 4) testBatch(meeting, queue.from(4 * first), min(4, count - first))
  meeting.check.budget -= count
  meeting.count = 0
}

function testBatch(meeting: Meeting, particles: Ints, count: i32): void {
  const edges = meeting.split === 2
  gather(meeting, particles, meeting.one.ends, meeting.two.ends)
  findNearest(span, edges, nearest)
  const endClearance = span.clearance(nearest, edges)
  gather(meeting, particles, meeting.one.starts, meeting.two.starts)
  const parted = below(all(0), least(endClearance, span.clearance(nearest, edges)))
  const doubtful = i32x4.bitmask(v128.or(v128.not(parted), below(nearest.distance, all(CORE * meeting.gap))))

  const squareness = times(nearest.squareness, nearest.squareness)
  const gap = most(all(meeting.leastGap), times(squareness, all(meeting.mostGap)))
  const listing = meeting.check.mode === FIRST_IMPULSES
  const near = listing ? i32x4.bitmask(below(nearest.distance, plus(gap, all(MARGIN * meeting.gap)))) : 0
  const tight = i32x4.bitmask(below(nearest.distance, all(TIGHT * meeting.gap)))
  for (let lanes = tight; lanes; lanes &= lanes - 1) markTight(meeting, particles.from(4 * ctz(lanes)))
  if (!(near | doubtful)) return

  gaps.setFour(0, gap)
  pair.meeting = meeting
  for (let lanes = (near | doubtful) & ((1 << count) - 1); lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes)
    pair.particles = particles.from(4 * lane)
    const listed = (near & (1 << lane)) !== 0 && isRelisted(meeting.one, meeting.two, meeting.split, pair.particles)
    if (!(listed || doubtful & (1 << lane)) || (meeting.check.tangled && pair.tangled)) continue
    pair.take(nearest, lane)
    pair.limitGap(gaps[lane])
    if (doubtful & (1 << lane) && meetExactly(pair)) continue
    if (listed && pair.distance < pair.gap + MARGIN * meeting.gap) addContact(pair, pair.distance)
  }
}

function markTight(meeting: Meeting, particles: Ints): void {
  for (let k = 0; k < 4; k++) if (!meeting.shellOf(k).driven) meeting.shellOf(k).tight[particles[k]] = 1
}

function gather(meeting: Meeting, particles: Ints, ones: Points, twos: Points): void {
  const shift = meeting.shift
  const edges = meeting.split === 2
  for (let lane = 0; lane < 4; lane++, particles = particles.from(4)) {
    const second = edges ? ones[particles[1]] : plus(twos[particles[1]], shift)
    writeSpan(
      rows.from(lane),
      ones[particles[0]],
      second,
      plus(twos[particles[2]], shift),
      plus(twos[particles[3]], shift),
      edges,
    )
  }
  span.set(rows)
}
