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
  const positions = body.positions
  const previous = body.previous
  // Two at a time halve the wait for each running least and most.
  for (let i = 0, last = body.count - 1; i <= last; i += 2) {
    const j = min(i + 1, last)
    const lowerI = min(positions[i], previous[i])
    const higherI = max(positions[i], previous[i])
    const lowerJ = min(positions[j], previous[j])
    const higherJ = max(positions[j], previous[j])
    low = min(low, min(lowerI, lowerJ))
    high = max(high, max(higherI, higherJ))
    move = max(move, max(minus(higherI, lowerI), minus(higherJ, lowerJ)))
  }
  bounds.low = low
  bounds.high = high
  bounds.pace = body.travel = length(move)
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
