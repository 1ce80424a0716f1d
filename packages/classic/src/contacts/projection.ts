// Projection: a point that has sunk into a shape is put back on its surface, and its velocity is bounced.
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import { bounceVelocity } from './bounce.js'
import { Tangent } from './shapes.js'
import type { Solid } from './solid.js'

const tangent: Tangent = new Tangent()
const position: Vector = new Vector()
const slide: Vector = new Vector()
const other: Vector = new Vector()

export function project(state: State): void {
  const { points, solids } = state
  for (let k = 0; k < solids.length; k++) {
    const solid = solids[k]
    if (solid.settings.contact !== 'projection') continue
    for (let i = 0; i < points.count; i++) {
      if (points.inverseMasses[i] > 0 && solid.contains(position.load(points.positions, i), tangent)) {
        projectPoint(state, i, solid)
      }
    }
  }
}

function projectPoint(state: State, i: number, solid: Solid): void {
  measureSlide(state, i, solid)
  putBack(solid)
  position.store(state.points.positions, i)
  bounceVelocity(state, i, solid, position, tangent.normal)
}

/** How far the point has moved along the surface in this step. */
function measureSlide({ points }: State, i: number, solid: Solid): void {
  slide.copy(position).subtract(other.load(points.oldPositions, i)).subtract(solid.travelAt(position, other))
  slide.flatten(tangent.normal)
}

/** Friction takes back some of the slide too. If it only slowed the point, that would creep down any slope. */
function putBack({ settings }: Solid): void {
  const depth = -tangent.height
  const { x, y, z } = slide
  const slid = Math.sqrt(x * x + y * y + z * z)
  const undone = slid > settings.friction * depth ? (settings.friction * depth) / slid : 1
  position.x += depth * tangent.normal.x - undone * x
  position.y += depth * tangent.normal.y - undone * y
  position.z += depth * tangent.normal.z - undone * z
}
