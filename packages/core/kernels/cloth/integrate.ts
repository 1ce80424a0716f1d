// Verlet's step: x' = x + r (x − x₋) + g h² − D (x − x₋ − u h), for retention r, drag tensor D and air velocity u.
import { all, minus, plus, times } from '../lib/lanes'
import { scaled, symmetricTimes } from '../lib/point'
import { Body } from '../records/body'
import { Forces } from '../records/forces'

export function integrate(body: Body, forces: Forces): void {
  const positions = body.positions
  const previous = body.previous
  const count = body.count
  const fall = scaled(forces.gravity, body.substep * body.substep)
  const retention = all(forces.retention)
  const inAir = forces.drag > 0
  let air = forces.air
  for (let i = 0; i < count; i++, air = air.from(3)) {
    const position = positions[i]
    let move = times(minus(position, previous[i]), retention)
    if (inAir) move = minus(move, symmetricTimes(air[0], air[1], minus(move, air[2])))
    previous[i] = position
    positions[i] = plus(position, plus(move, fall))
  }
}
