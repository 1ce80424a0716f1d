// What the broad phase knows of a body.
import { Points } from '../lib/arrays'
import { clampLanes, max, min, minus, splat } from '../lib/lanes'
import { length } from '../lib/point'
import { Body } from '../records/body'
import { Bounds } from '../records/bounds'

/** Fits a box to the paths of a substep. */
export function measureBounds(body: Body, bounds: Bounds): void {
  let low = splat(Infinity)
  let high = splat(-Infinity)
  let move = splat(0)
  let previous = body.previous
  for (let now = body.positions, end = now.from(body.count); now !== end; now = now.from(1)) {
    const lower = min(now[0], previous[0])
    const higher = max(now[0], previous[0])
    low = min(low, lower)
    high = max(high, higher)
    move = max(move, minus(higher, lower))
    previous = previous.from(1)
  }
  bounds.low = low
  bounds.high = high
  bounds.pace = length(move)
}

/** Brings the free particles into a box, and leaves their velocities as they are. */
export function confine(body: Body, bounds: Bounds): void {
  for (let i = 0; i < body.count; i++) {
    if (body.inverseMasses[i] === 0) continue
    const excess = minus(body.positions[i], clampLanes(body.positions[i], bounds.low, bounds.high))
    body.positions.subtract(i, excess)
    body.previous.subtract(i, excess)
  }
}

export function swapPoints(a: Points, b: Points, count: i32): void {
  for (let i = 0; i < count; i++) {
    const first = a[i]
    a[i] = b[i]
    b[i] = first
  }
}
