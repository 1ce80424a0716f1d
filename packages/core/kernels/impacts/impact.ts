// Continuous tests by conservative advancement: time moves on only over spans that are proved free of contact.
// `points` holds xyz of four points at t = 0, then at t = 1. The answer is a time in [0, 1], never later than the first
// moment at which the distance is at most `thickness`, or −1.
import { Doubles } from '../lib/arrays'
import { addCorner, beginPolygon, finishPolygon, moveTo } from './polygon'
import { featureSpan, planeSpan } from './separation'

const MISS: f64 = -1
/** Most queries take one or two rounds. After this many, the time reached so far counts as the impact. */
const MAX_ROUNDS: i32 = 256

/** The points are v, f0, f1, f2. */
export function vertexTriangleImpact(points: Doubles, thickness: f64): f64 {
  beginPolygon()
  for (let i = 1; i < 4; i++) addCorner(points, i, 0)
  finishPolygon(thickness)
  return firstContact()
}

/** The points are a0, a1, b0, b1. */
export function edgeEdgeImpact(points: Doubles, thickness: f64): f64 {
  beginPolygon()
  // a0 − b0, a0 − b1, a1 − b1, a1 − b0
  for (let i = 0; i < 4; i++) addCorner(points, i >> 1, i === 1 || i === 2 ? 3 : 2)
  finishPolygon(thickness)
  return firstContact()
}

function firstContact(): f64 {
  let time: f64 = 0
  for (let round = 0; round < MAX_ROUNDS; round++) {
    moveTo(time)
    const offPlane = planeSpan(1 - time)
    if (offPlane > 0) {
      if (offPlane >= 1 - time) return MISS
      time += offPlane
      moveTo(time)
    }
    const apart = featureSpan(1 - time)
    if (!(apart > 0)) break
    if (apart >= 1 - time) return MISS
    time += apart
  }
  return time
}
