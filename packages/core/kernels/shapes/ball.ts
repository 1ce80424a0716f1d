// A ball with a mass: one particle to the other colliders, and a sphere to whatever it can push.
import { Ints } from '../lib/arrays'
import { all, minus, mix, plus } from '../lib/lanes'
import { allocate, KEPT, newInts, newPoints, newRecord, padded } from '../lib/memory'
import { along, cross, scaled } from '../lib/point'
import { Body } from '../records/body'
import { Recoil, Shape } from '../records/shape'
import { Shell } from '../records/shell'
import { Surface } from '../records/surface'
import { LEAF_VERTICES, Leaf, Node, Tree } from '../records/tree'
import { collideShape } from './collide'
import { toBody } from './placed'

export function buildPoint(): Surface {
  const surface = newRecord<Surface>(KEPT)
  const tree = newRecord<Tree>(KEPT)
  surface.particleCount = 1
  surface.rest = newPoints(padded(1), KEPT)
  surface.tree = tree
  tree.nodeCount = tree.leafCount = 1
  tree.nodes = allocate(offsetof<Node>(), KEPT)
  tree.leaves = allocate(offsetof<Leaf>(), KEPT)
  tree.vertices = newInts(LEAF_VERTICES, KEPT)
  tree.node(0).leafCount = 1
  tree.leaf(0).ownedVertices = 1
  return surface
}

/**
 * Pushes a body off a ball of mass M. The particles that were hit, of mass m in all, keep M / (M + m) of the push, and
 * the ball takes the rest. So momentum is conserved, and a light ball is as stable as a heavy one.
 */
export function meetBall(shell: Shell, shape: Shape, ball: Body, queue: Ints, recoil: Recoil): void {
  const body = shell.body
  // Between checks these two arrays are free.
  const positions = shell.proposed
  const previous = shell.checked
  positions.copy(body.positions, body.count)
  previous.copy(body.previous, body.count)
  collideShape(body, shape, queue, 0, 1)

  let push = all(0)
  let twist = all(0)
  let mass: f32 = 0
  for (let i = 0; i < body.count; i++) {
    if (!v128.any_true(v128.xor(body.positions[i], positions[i])) || body.inverseMasses[i] === 0) continue
    const change = scaled(
      minus(minus(body.positions[i], positions[i]), minus(body.previous[i], previous[i])),
      1 / body.inverseMasses[i],
    )
    push = plus(push, change)
    twist = plus(twist, cross(minus(body.positions[i], toBody.shift), change))
    mass += 1 / body.inverseMasses[i]
  }
  const total: f32 = 1 / ball.inverseMasses[0] + mass
  const kept = all(1 - mass / total)
  for (let i = 0; mass > 0 && i < body.count; i++) {
    const eased = minus(body.previous[i], previous[i])
    body.positions[i] = mix(plus(positions[i], eased), body.positions[i], kept)
  }
  ball.positions[0] = along(ball.positions[0], push, -1 / total)
  recoil.twist = twist
  recoil.mass = mass
}
