// Continuous tests by conservative advancement: time moves on only over spans that are proved free of contact.
// `points` holds xyz of four points at t = 0, then at t = 1. The answer is a time in [0, 1], never later than the first
// moment at which the distance is at most `thickness`, or −1.
import { Doubles } from '../lib/arrays'
import { grazeSpan } from './graze'
import { addCorner, beginPolygon, boxMisses, moveTo, rescale } from './polygon'
import { featureSpan, planeSpan, touchesFace } from './separation'
import { fmin } from './vector'

const MISS: f64 = -1
/** Most queries take one or two rounds. After this many, the time reached so far counts as the impact. */
const MAX_ROUNDS: i32 = 256
/** Wide numbers are slow, and a true graze is cleared in a look or two. */
const MAX_GRAZES: i32 = 4
/** A graze that ends sooner than this has run into a true contact. */
const SHORTEST_GRAZE: f64 = 1e-12
/** A graze leaves no gap to absorb the rounding of the time, so its span is cut short by this. */
const TIME_ERROR: f64 = 2e-16
/** What a graze costs, in rounds. */
const GRAZE_WORK: i32 = 20

/** The rounds that the last test took, with its grazes. */
export let impactWork: i32 = 0

/** The points are v, f0, f1, f2. */
export function vertexTriangleImpact(points: Doubles, thickness: f64): f64 {
  beginPolygon(points)
  for (let i = 1; i < 4; i++) addCorner(i, 0)
  return firstContact(thickness)
}

/** The points are a0, a1, b0, b1. */
export function edgeEdgeImpact(points: Doubles, thickness: f64): f64 {
  beginPolygon(points)
  // a0 − b0, a0 − b1, a1 − b1, a1 − b0
  for (let i = 0; i < 4; i++) addCorner(i >> 1, i === 1 || i === 2 ? 3 : 2)
  return firstContact(thickness)
}

function firstContact(thickness: f64): f64 {
  impactWork = 0
  if (boxMisses(thickness)) return MISS
  rescale(thickness)
  let time: f64 = 0
  let grazes = 0
  for (let round = 0; round < MAX_ROUNDS; round++) {
    impactWork++
    moveTo(time)
    const offPlane = planeSpan(1 - time)
    if (offPlane > 0) {
      if (offPlane >= 1 - time) return MISS
      time += offPlane
      moveTo(time)
      if (touchesFace()) break
    }
    let apart = featureSpan(1 - time)
    if (apart === 0 && thickness === 0 && grazes++ < MAX_GRAZES) {
      impactWork += GRAZE_WORK
      apart = grazeSpan(time, 1 - time + 2 * TIME_ERROR) - TIME_ERROR
      if (apart < fmin(SHORTEST_GRAZE, 1 - time)) break
    }
    if (!(apart > 0)) break
    if (apart >= 1 - time) return MISS
    time += apart
  }
  return time
}
