import { asArray, checkVector } from '#core'
import type { Hold, State } from '../state.js'
import type { Grab } from '../types.js'
import { Vector } from '../vector.js'

const position: Vector = new Vector()
const velocity: Vector = new Vector()

export function grab({ points, holds }: State, point: number): Grab {
  const hold: Hold = { point, target: new Vector().load(points.positions, point) }
  holds.push(hold)
  points.holds[point]++
  points.refresh(point)
  return {
    moveTo(target) {
      checkVector('position', target)
      const place = asArray(target)
      hold.target.set(place[0], place[1], place[2])
    },
    release() {
      if (!holds.includes(hold)) return
      holds.splice(holds.indexOf(hold), 1)
      points.holds[point]--
      points.refresh(point)
    },
  }
}

export function steerHolds({ points, holds, settings }: State, stepsLeft: number): void {
  for (let i = 0; i < holds.length; i++) {
    const { point, target } = holds[i]
    velocity.copy(target).subtract(position.load(points.positions, point))
    velocity.scale(1 / (stepsLeft * settings.timeStep)).store(points.velocities, point)
  }
}
