// A node that a collider has pushed is likely to rest on it in the next substep too, so that support goes into the solve.
// Otherwise a stiff strand would spring into the collider and be pushed out again for ever.
//
// It is an augmented Lagrangian: the last pressure p, and a firm spring W to where the surface goes. Along the surface
// that spring is as weak as Coulomb's law asks, μ p / slip, by the slip of the last substep.
import { anyTrue, lessThan, masked, min, minus, over, plus, plusTimes, positive, splat, times } from '../lib/lanes'
import { TINY } from '../records/tolerances'
import { Symmetrics } from './matrices'
import { RodRow, StrandNode } from './node'
import { Vectors } from './vectors'

/** The spring's stiffness, over the node's inertia. */
const FIRMNESS: f32 = 200

const force: Vectors = changetype<Vectors>(memory.data(48, 16))

/** `free` is the node's free move. */
export function findSupport(node: StrandNode, row: RodRow, free: Vectors, gap: f32): void {
  const resting = v128.and(lessThan(splat(0), node.pressure), lessThan(node.clearance, splat(gap)))
  node.pressure = masked(resting, node.pressure)
  row.firmness = masked(resting, splat(FIRMNESS))
  if (!anyTrue(resting)) return
  force.setDifference(node.place, node.previous)
  force.setDifference(force, node.surface)
  row.grip = min(row.firmness, over(times(node.friction, node.pressure), plus(force.length(), splat(TINY))))
  row.normal.copy(node.normal)
  row.goal.setAlong(node.surface, node.normal, masked(resting, minus(node.level, node.place.dot(node.normal))))
  row.goal.setDifference(row.goal, free)
}

/** Sets `force` to W (goal + move) + p n. */
function measureForce(node: StrandNode, row: RodRow): void {
  force.setAlong(row.goal, row.move, splat(1))
  const along = plusTimes(node.pressure, minus(row.firmness, row.grip), force.dot(row.normal))
  force.setScaled(force, row.grip)
  force.addScaled(row.normal, along)
}

/** Adds the support to the cost ½ uᵀP u − a·u of the node's move. */
export function addSupport(node: StrandNode, row: RodRow, P: Symmetrics, a: Vectors): void {
  measureForce(node, row)
  a.addScaled(force, row.mass)
  P.raise(times(row.grip, row.mass))
  P.addSquare(row.normal, times(minus(row.firmness, row.grip), row.mass))
}

/** After the solve: finds the new pressure, and counts the support among what held the node back. */
export function bearSupport(node: StrandNode, row: RodRow): void {
  measureForce(node, row)
  node.pressure = positive(force.dot(row.normal))
  row.move.add(force)
}
