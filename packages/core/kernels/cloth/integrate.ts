// Verlet's step: x' = x + r (x − x₋) + g h² − D (x − x₋ − u h), for retention r, drag tensor D and air velocity u.
import { Points } from '../lib/arrays'
import { minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { scaled, symmetricTimes } from '../lib/point'
import { Body } from '../records/body'
import { Forces } from '../records/forces'
import { liftAddedMass } from '../strain/mass-scaling'

export function integrate(body: Body, forces: Forces): void {
  body.serial++
  const fall = scaled(forces.gravity, body.substep * body.substep)
  const retention = splat(forces.retention)
  let positions = body.positions
  let previous = body.previous
  const end = positions.from(body.count)
  if (forces.drag > 0) {
    for (let air = forces.air; positions !== end; air = air.from(3)) {
      const move = times(minus(positions[0], previous[0]), retention)
      advance(positions, previous, 0, plus(minus(move, symmetricTimes(air[0], air[1], minus(move, air[2]))), fall))
      positions = positions.from(1)
      previous = previous.from(1)
    }
    liftAddedMass(body, fall)
    return
  }
  // With so little to do for each particle, the loop itself is half the cost: it takes four at a time.
  for (const last = positions.from(body.count & ~3); positions !== last; previous = previous.from(4)) {
    coast(positions, previous, 0, retention, fall)
    coast(positions, previous, 1, retention, fall)
    coast(positions, previous, 2, retention, fall)
    coast(positions, previous, 3, retention, fall)
    positions = positions.from(4)
  }
  for (let i = 0; i < (body.count & 3); i++) coast(positions, previous, i, retention, fall)
  liftAddedMass(body, fall)
}

function coast(positions: Points, previous: Points, i: i32, retention: v128, fall: v128): void {
  advance(positions, previous, i, plusTimes(fall, minus(positions[i], previous[i]), retention))
}

function advance(positions: Points, previous: Points, i: i32, move: v128): void {
  const position = positions[i]
  previous[i] = position
  positions[i] = plus(position, move)
}
