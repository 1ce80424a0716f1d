// The exact test of one pair, and the response to an impact: an inelastic impulse with friction (Bridson et al. 2002).
import { edgeEdgeImpact, impactWork, vertexTriangleImpact } from '../impacts/impact'
import { Doubles, Points } from '../lib/arrays'
import { coulomb } from '../lib/geometry'
import { anyBits, minus, mix, plus, splat } from '../lib/lanes'
import { clamp, dot, fmax, fmin, length, scaled, withW, xOf, yOf, zOf } from '../lib/point'
import { FIRST_IMPULSES, ZONES } from '../records/collision-mesh'
import { CORE_DISTANCE, PARTED_DISTANCE, TINY, ZERO_DISTANCE } from '../records/tolerances'
import { notePush } from '../strain/release'
import { isOpposed } from '../strain/yield'
import { addContact, pushPair } from './contacts'
import { Pair } from './pair'
import { findNearest, Nearest, Span } from './span'
import { joinZone } from './zones'

/** The normal of an impact is taken this share of the way to it, while the pair is still apart. */
const JUST_BEFORE: f32 = 0.9
/** What each round of an exact test takes from the pass's budget, in pairs. */
const EXACT_COST: i32 = 10

/** Cells by which one impulse moves cloth out of a wedge, at most. */
const MAX_ESCAPE: f32 = 0.3

/** The four particles where they start, and then where they end. */
const points: Points = changetype<Points>(memory.data(8 * 16, 16))
const coordinates: Doubles = changetype<Doubles>(memory.data(24 * 8, 16))
const rows: Points = changetype<Points>(memory.data(12 * 16, 16))
const span: Span = changetype<Span>(memory.data(offsetof<Span>(), 16))
const nearest: Nearest = changetype<Nearest>(memory.data(offsetof<Nearest>(), 16))

/** The lane of `nearest` that is for the impact. The first is for the start. */
const AT_IMPACT: i32 = 1

/** Returns whether the pair has had an impact, and so is dealt with. */
export function testExactly(pair: Pair): bool {
  const queue = pair.queue
  const pass = queue.pass
  if (!anyBits(pair.inverseMasses)) return true
  readPaths(pair)
  const time = queue.split === 1 ? vertexTriangleImpact(coordinates, 0) : edgeEdgeImpact(coordinates, 0)
  pass.budget -= EXACT_COST * (1 + impactWork)
  if (time < 0 && pair.distance >= CORE_DISTANCE * pair.gap) return false

  setSpan(time < 0 ? 1 : JUST_BEFORE * f32(time), queue.split === 2)
  findNearest(span, queue.split === 2, nearest)
  const started = xOf(nearest.distance)
  if (started < ZERO_DISTANCE) {
    pass.lost++
    return true
  }
  pair.take(nearest, AT_IMPACT)
  if (time < 0 && pair.distance >= 0.99 * started) return false
  pair.limitGap(queue.minGap)
  if (pass.mode === ZONES) joinZone(pair)
  else applyImpulse(pair, fmax(clamp(started / 2, PARTED_DISTANCE * pair.gap, pair.gap), 2 * ZERO_DISTANCE))
  return true
}

function applyImpulse(pair: Pair, distance: f32): void {
  const queue = pair.queue
  const end = pair.sum(queue.one.ends, queue.two.ends, queue.shift)
  const path = minus(end, pair.sum(queue.one.starts, queue.two.starts, queue.shift))
  const depth = fmax(0, distance - dot(end, pair.normal))
  // Cloth that hits a moving obstacle again within one pass has no room left, and has to be free to slide out.
  const pinched = queue.pass.mode !== FIRST_IMPULSES && (queue.one.moving || queue.two.moving)
  pushPair(pair, coulomb(pair.normal, depth, path, pinched ? 0 : queue.friction))
  if (queue.one.driven || queue.two.driven) leaveWedge(pair, depth, distance)
  addContact(pair, distance)
  queue.pass.found++
  for (let k = 0; k < 4; k++) {
    const mesh = queue.meshOf(k)
    if (mesh.driven) continue
    const other = k < queue.split ? queue.two : queue.one
    notePush(mesh.body, pair.particles[k], other.body.slot, other.moving !== 0, depth)
    mesh.body.longestImpulse = fmax(mesh.body.longestImpulse, depth)
    mesh.anchors[pair.particles[k]] = splat(Infinity)
    // It has to be tested again even if an analytic collider puts it back exactly where it was.
    mesh.checked[pair.particles[k]] = splat(Infinity)
  }
}

/**
 * Two surfaces that close at an angle, as behind a knee, would toss cloth to and fro, and get it out only a little at a
 * time. So cloth that has just been pushed the other way also moves along the sum of the two normals.
 */
function leaveWedge(pair: Pair, depth: f32, distance: f32): void {
  const queue = pair.queue
  const body = queue.two.driven ? queue.one.body : queue.two.body
  const side: f32 = queue.two.driven ? 1 : -1
  const normal = scaled(pair.normal, side)
  let way = splat(0)
  for (let k = 0; k < 4; k++) {
    if (queue.meshOf(k).driven) continue
    const touch = body.touchOf(pair.particles[k])
    if (isOpposed(body, pair.particles[k], normal)) way = plus(normal, withW(touch.compression, 0))
    touch.compression = withW(normal, distance)
    touch.compressedAt = body.serial
  }
  const opening = length(way) + TINY
  if (anyBits(way)) pushPair(pair, scaled(way, (side * fmin(depth / opening, MAX_ESCAPE * body.cell)) / opening))
}

function readPaths(pair: Pair): void {
  const queue = pair.queue
  for (let k = 0; k < 4; k++) {
    const shift = k < queue.split ? splat(0) : queue.shift
    points[k] = plus(queue.meshOf(k).starts[pair.particles[k]], shift)
    points[k + 4] = plus(queue.meshOf(k).ends[pair.particles[k]], shift)
  }
  for (let k = 0; k < 8; k++) {
    coordinates[3 * k] = xOf(points[k])
    coordinates[3 * k + 1] = yOf(points[k])
    coordinates[3 * k + 2] = zOf(points[k])
  }
}

function setSpan(time: f32, edges: bool): void {
  for (let k = 0; k < 4; k++) {
    const then = mix(points[k], points[k + 4], splat(time))
    rows.from(3 * k).setRows(points[k], then, then, then)
  }
  span.set(rows, edges, splat(0))
}
