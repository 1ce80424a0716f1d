// Inverse dynamics: the motion that the forces ask for is tested against the facets before a point is let make it.
import type { State } from '../state.js'
import { Vector } from '../vector.js'
import { bounce, bounceVelocity } from './bounce.js'
import { type FacetTree, Ray, SKIN } from './facet-tree.js'
import type { Solid } from './solid.js'

/** In one step. A point that is wedged in a crease would bounce for ever, so it then stops where it is. */
const MAX_BOUNCES: number = 8

const ray: Ray = new Ray()
const position: Vector = new Vector()
const normal: Vector = new Vector()

export function bounceOffFacets(state: State): void {
  const { points, solids } = state
  let faceted = 0
  for (let k = 0; k < solids.length; k++) if (solids[k].facets) faceted++
  if (faceted === 0) return
  for (let i = 0; i < points.count; i++) {
    if (points.inverseMasses[i] === 0) continue
    if (faceted === 1) bounceOffEach(state, i)
    else bounceBetween(state, i)
  }
}

/** A bounce off one obstacle may send a point into another, so they take turns until none is in its way. */
function bounceBetween(state: State, i: number): void {
  for (let turn = 0; turn < MAX_BOUNCES; turn++) if (!bounceOffEach(state, i)) return
  position.load(state.points.oldPositions, i).store(state.points.positions, i)
  bounceOffEach(state, i)
}

function bounceOffEach(state: State, i: number): boolean {
  let bounced = false
  for (let k = 0; k < state.solids.length; k++) {
    const solid = state.solids[k]
    if (solid.facets && bounceOff(state, i, solid, solid.facets)) bounced = true
  }
  return bounced
}

/** Follows the point's path in the obstacle's own axes, where the facets stand still. */
function bounceOff(state: State, i: number, solid: Solid, facets: FacetTree): boolean {
  const { points } = state
  solid.before.pointToLocal(ray.from.load(points.oldPositions, i))
  solid.now.pointToLocal(ray.move.load(points.positions, i)).subtract(ray.from)
  let bounces = 0
  for (; bounces < MAX_BOUNCES && facets.cast(ray); bounces++) {
    deflect(solid)
    solid.now.pointToWorld(position.copy(ray.from))
    bounceVelocity(state, i, solid, position, solid.now.directionToWorld(normal.copy(ray.normal)))
  }
  if (bounces === 0) return false
  if (bounces < MAX_BOUNCES) ray.from.add(ray.move)
  solid.now.pointToWorld(ray.from).store(points.positions, i)
  return true
}

/** Takes the ray up to the facet that it met, and turns the rest of its move away. */
function deflect(solid: Solid): void {
  ray.from.addScaled(ray.move, ray.share)
  bounce(ray.move.scale(1 - ray.share), ray.normal, solid.settings)
  ray.move.addScaled(ray.normal, SKIN - ray.clearance)
}
