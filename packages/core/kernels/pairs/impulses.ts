// The exact test of one pair, and the answer to an impact: an inelastic impulse with friction (Bridson et al. 2002).
import { edgeEdgeImpact, vertexTriangleImpact } from '../impacts/impact'
import { Doubles, Points } from '../lib/arrays'
import { all, minus, mix, plus } from '../lib/lanes'
import { clamp, dot, larger, xOf, yOf, zOf } from '../lib/point'
import { FIRST_IMPULSES, ZONES } from '../records/collision-mesh'
import { addContact, coulomb, pushPair } from './contacts'
import { Pair } from './pair'
import { findNearest, Nearest, Span, writeSpan } from './span'
import { joinZone } from './zones'

/** A pair may not close to under this share of its gap. That keeps the next test far from rounding. */
export const CORE: f32 = 0.03
/** An impulse parts a pair to half of the distance that it started with, and at least this share of its gap. */
const PARTED: f32 = 0.1
/** Metres. A pair that starts nearer than this has no side to be kept on. */
const TOUCHING: f32 = 1e-6
/** The normal of an impact is taken this share of the way to it, while the pair is still apart. */
const JUST_BEFORE: f32 = 0.9
/** What an exact test costs, in pairs. */
const EXACT_COST: i32 = 20

/** The four particles where they start, and then where they end. */
const points: Points = changetype<Points>(memory.data(8 * 16, 16))
const coordinates: Doubles = changetype<Doubles>(memory.data(24 * 8, 16))
const rows: Points = changetype<Points>(memory.data(12 * 16, 16))
const span: Span = changetype<Span>(memory.data(offsetof<Span>(), 16))
const nearest: Nearest = changetype<Nearest>(memory.data(offsetof<Nearest>(), 16))

// The lanes of `nearest`.
const AT_START: i32 = 0
const AT_IMPACT: i32 = 1

/** Returns whether the pair has had an impact, and so is dealt with. */
export function meetExactly(pair: Pair): bool {
  const meeting = pair.meeting
  const check = meeting.check
  if (!v128.any_true(pair.inverseMasses)) return true
  check.budget -= EXACT_COST
  readPaths(pair)
  const time = meeting.split === 1 ? vertexTriangleImpact(coordinates, 0) : edgeEdgeImpact(coordinates, 0)
  if (time < 0 && pair.distance >= CORE * pair.gap) return false

  writeLane(AT_START, 0, meeting.split === 2)
  writeLane(AT_IMPACT, time < 0 ? 1 : JUST_BEFORE * f32(time), meeting.split === 2)
  span.set(rows)
  findNearest(span, meeting.split === 2, nearest)
  const started = xOf(nearest.distance)
  if (started < TOUCHING) {
    check.lost++
    return true
  }
  pair.take(nearest, AT_IMPACT)
  if (time < 0 && pair.distance >= 0.99 * started) return false
  pair.limitGap(meeting.leastGap)
  if (check.mode === ZONES) joinZone(pair)
  else applyImpulse(pair, larger(clamp(started / 2, PARTED * pair.gap, pair.gap), 2 * TOUCHING))
  return true
}

function applyImpulse(pair: Pair, distance: f32): void {
  const meeting = pair.meeting
  const end = pair.sum(meeting.one.ends, meeting.two.ends, meeting.shift)
  const path = minus(end, pair.sum(meeting.one.starts, meeting.two.starts, meeting.shift))
  const depth = larger(0, distance - dot(end, pair.normal))
  // Cloth that hits a moving obstacle again within one check is pinched, and has to be free to slide out.
  const pinched = meeting.check.mode !== FIRST_IMPULSES && (meeting.one.moving || meeting.two.moving)
  pushPair(pair, coulomb(pair.normal, depth, path, pinched ? 0 : meeting.friction))
  addContact(pair, distance)
  meeting.check.found++
  for (let k = 0; k < 4; k++) {
    const shell = meeting.shellOf(k)
    if (shell.driven) continue
    shell.anchors[pair.particles[k]] = all(Infinity)
    // It has to be tested again even if an analytic collider puts it back exactly where it was.
    shell.checked[pair.particles[k]] = all(Infinity)
  }
}

function readPaths(pair: Pair): void {
  const meeting = pair.meeting
  for (let k = 0; k < 4; k++) {
    const shift = k < meeting.split ? all(0) : meeting.shift
    points[k] = plus(meeting.shellOf(k).starts[pair.particles[k]], shift)
    points[k + 4] = plus(meeting.shellOf(k).ends[pair.particles[k]], shift)
  }
  for (let k = 0; k < 8; k++) {
    coordinates[3 * k] = xOf(points[k])
    coordinates[3 * k + 1] = yOf(points[k])
    coordinates[3 * k + 2] = zOf(points[k])
  }
}

function writeLane(lane: i32, time: f32, edges: bool): void {
  const share = all(time)
  const first = mix(points[0], points[4], share)
  const second = mix(points[1], points[5], share)
  writeSpan(rows.from(lane), first, second, mix(points[2], points[6], share), mix(points[3], points[7], share), edges)
}
