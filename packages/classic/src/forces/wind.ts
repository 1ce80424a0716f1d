import type { State } from '../state.js'
import { Vector } from '../vector.js'
import { OUTSIDE } from './springs.js'

const normal: Vector = new Vector()
const side: Vector = new Vector()
const velocity: Vector = new Vector()
const air: Vector = new Vector()

/**
 * A face of area A feels K A ((w − v)·n) n, a third at each corner. That is the law of a damper along the normal n,
 * whose far end moves with the wind w.
 */
export function findWind({ points, faces, springs, wind, settings }: State): void {
  for (let first = 0; first < faces.length; first += 3) {
    normal.between(points.positions, faces[first], faces[first + 1])
    normal.cross(side.between(points.positions, faces[first], faces[first + 2]))
    const area = normal.length() / 2
    normal.normalize()
    for (let corner = first; corner < first + 3; corner++) {
      const s = springs.add(faces[corner], OUTSIDE)
      normal.store(springs.directions, s)
      velocity.load(points.velocities, faces[corner])
      air.copy(wind).subtract(velocity).store(springs.velocities, s)
      springs.stretch[s] = 0
      springs.stiffness[s] = 0
      springs.damping[s] = (settings.windStrength * area) / 3
    }
  }
}
