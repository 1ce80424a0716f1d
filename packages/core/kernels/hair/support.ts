// A node that a collider has pushed is likely to rest on it in the next substep too, so that support goes into the solve.
// Otherwise a stiff strand would spring into the collider and be pushed out again for ever.
//
// It is an augmented Lagrangian: the last pressure p, and a firm spring W to where the surface goes. Along the surface
// that spring is as weak as Coulomb's law asks, μ p / slip, by the slip of the last substep.
import { all, below, least, minus, only, over, plus, plusTimes, positive, TINY, times } from '../lib/lanes'
import { Symmetrics } from './matrices'
import { Node, Row } from './node'
import { Vectors } from './vectors'

/** The spring's stiffness, over the node's inertia. */
const FIRMNESS: f32 = 200

const force: Vectors = changetype<Vectors>(memory.data(48, 16))

/** `free` is the node's free move. */
export function findSupport(node: Node, row: Row, free: Vectors, gap: f32): void {
  const resting = v128.and(below(all(0), node.pressure), below(node.clearance, all(gap)))
  node.pressure = only(resting, node.pressure)
  row.firmness = only(resting, all(FIRMNESS))
  if (!v128.any_true(resting)) return
  force.setDifference(node.place, node.previous)
  force.setDifference(force, node.surface)
  row.grip = least(row.firmness, over(times(node.friction, node.pressure), plus(force.length(), all(TINY))))
  row.normal.copy(node.normal)
  row.goal.setAlong(node.surface, node.normal, only(resting, minus(node.level, node.place.dot(node.normal))))
  row.goal.setDifference(row.goal, free)
}

/** Sets `force` to W (goal + move) + p n. */
function measureForce(node: Node, row: Row): void {
  force.setAlong(row.goal, row.move, all(1))
  const along = plusTimes(node.pressure, minus(row.firmness, row.grip), force.dot(row.normal))
  force.setScaled(force, row.grip)
  force.addScaled(row.normal, along)
}

/** Adds the support to the cost ½ uᵀP u − a·u of the node's move. */
export function addSupport(node: Node, row: Row, P: Symmetrics, a: Vectors): void {
  measureForce(node, row)
  a.addScaled(force, row.mass)
  P.raise(times(row.grip, row.mass))
  P.addSquare(row.normal, times(minus(row.firmness, row.grip), row.mass))
}

/** After the solve: finds the new pressure, and counts the support among what held the node back. */
export function bearSupport(node: Node, row: Row): void {
  measureForce(node, row)
  node.pressure = positive(force.dot(row.normal))
  row.move.add(force)
}
