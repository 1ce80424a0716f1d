import { findPenalties } from '../contacts/penalty.js'
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import { findWind } from './wind.js'

const span: Vector = new Vector()
const velocity: Vector = new Vector()

/** Lists the springs that act at the present positions. */
export function findSprings(state: State): void {
  state.springs.count = 0
  findLinks(state)
  findRepulsions(state)
  findPenalties(state)
  if (state.settings.wind) findWind(state)
}

function findLinks({ points, links, springs }: State): void {
  for (let l = 0; l < links.count; l++) {
    if (!links.enabled[l]) continue
    const a = links.ends[2 * l]
    const b = links.ends[2 * l + 1]
    const length = span.between(points.positions, a, b).length()
    if (length >= links.activeBelow[l]) continue
    const stretch = length - links.restLengths[l]
    const s = springs.add(a, b)
    span.normalize().store(springs.directions, s)
    velocity.between(points.velocities, a, b).store(springs.velocities, s)
    springs.stretch[s] = stretch
    springs.stiffness[s] = links.stiffness[l]
    springs.damping[s] = links.damping[l]
    // A squeezed spring's is negative. It is left out, since conjugate gradients need a positive matrix.
    if (stretch > 0) springs.sideStiffness[s] = (links.stiffness[l] * stretch) / length
  }
}

/** Self-collision: a spring for each two points that are too close. */
function findRepulsions({ points, springs, grid, settings: { selfCollision } }: State): void {
  const pairCount = grid.search()
  if (!selfCollision) return
  for (let pair = 0; pair < pairCount; pair++) {
    const a = grid.pairs[2 * pair]
    const b = grid.pairs[2 * pair + 1]
    const s = springs.add(a, b)
    springs.stretch[s] = span.between(points.positions, a, b).length() - selfCollision.distance
    span.normalize().store(springs.directions, s)
    velocity.between(points.velocities, a, b).store(springs.velocities, s)
    springs.stiffness[s] = selfCollision.stiffness
    springs.damping[s] = selfCollision.damping
    springs.pushesOnly[s] = 1
  }
}
