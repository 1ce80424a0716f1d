// The first rule of the solver: no constraint makes a particle outrun what drives the cloth by much.
import { farthest } from '../cloth/motion'
import { anyBits, lessThan, minus, plus, splat, times } from '../lib/lanes'
import { along, fmax, fmin, length, scaled, xOf } from '../lib/point'
import { squares4 } from '../lib/shuffles'
import { Body } from '../records/body'
import { JUMP_SPEED } from '../records/constants'

/** A sheet that is struck can fly off at twice the speed of the blow. */
const REBOUND: f32 = 2

export function limitSpeed(body: Body): void {
  const positions = body.positions
  const previous = body.previous
  const driven = body.drivingSpeed * body.substep
  // Whatever the wind, strained cloth is no faster than anything else may be.
  const utmost = REBOUND * driven + JUMP_SPEED * body.substep
  const free = body.freeSpeed * body.substep
  if (farthest(positions, previous, body.count) <= fmin(REBOUND * driven + free, utmost)) return
  let sum = splat(0)
  for (let i = 0; i < body.count; i++) sum = plus(sum, minus(positions[i], previous[i]))
  const allowed = fmax(REBOUND * driven, length(sum) / f32(body.count)) + free
  const longest = splat(fmin(allowed, utmost))
  let lost = splat(0)
  for (let first = 0; first < body.count; first += 4) {
    const now = positions.from(first)
    const before = previous.from(first)
    const squares = squares4(
      minus(now[0], before[0]),
      minus(now[1], before[1]),
      minus(now[2], before[2]),
      minus(now[3], before[3]),
    )
    for (let lanes = i32x4.bitmask(lessThan(times(longest, longest), squares)); lanes; lanes &= lanes - 1) {
      const lane = ctz(lanes)
      const move = minus(now[lane], before[lane])
      if (body.inverseMasses[first + lane] === 0) continue
      const excess = scaled(move, 1 - xOf(longest) / length(move))
      now.subtract(lane, excess)
      lost = along(lost, excess, 1 / body.inverseMasses[first + lane])
    }
  }
  if (allowed < utmost && anyBits(lost)) shareMomentum(body, lost)
}

/** Gives what the fastest particles have lost to the cloth as a whole. A pin has infinite mass, and takes it all. */
function shareMomentum(body: Body, push: v128): void {
  let mass: f32 = 0
  for (let i = 0; i < body.count; i++) mass += 1 / body.inverseMasses[i]
  const move = scaled(push, 1 / mass)
  for (let i = 0; i < body.count; i++) body.positions.add(i, move)
}
