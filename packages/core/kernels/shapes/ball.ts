// A ball with a mass: one particle to the other colliders, and a sphere to whatever it can push.
import { Ints } from '../lib/arrays'
import { anyBits, minus, mix, plus, splat } from '../lib/lanes'
import { allocate, KEPT, newInts, newPoints, newRecord, padded } from '../lib/memory'
import { along, clamp, cross, dot, fmax, length, scaled, unit } from '../lib/point'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { Recoil, Shape } from '../records/shape'
import { Surface } from '../records/surface'
import { LEAF_VERTICES, Leaf, Node, Tree } from '../records/tree'
import { roomOf } from '../strain/yield'
import { collideShape } from './collide'
import { toBody } from './placed'

/** Tension at a ball counts this much of the mean tension of a whole cloth. */
const BALL_TENSION: f32 = 1.5

/** Metres in which cloth is expected to stop a ball. The substeps for that have to be there before it goes taut. */
const STOPPING_DISTANCE: f32 = 0.1
/** A ball that sinks into pinned cloth at this speed, in m/s, is pushed twice as hard. The excess is capped. */
const HYSTERESIS_SPEED: f32 = 0.7
const MAX_HYSTERESIS: f32 = 0.9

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
export function collideBall(mesh: CollisionMesh, shape: Shape, ball: Body, queue: Ints, recoil: Recoil): void {
  const body = mesh.body
  // Between collision passes these two arrays are free.
  const positions = mesh.proposed
  const previous = mesh.checked
  positions.copy(body.positions, body.count)
  previous.copy(body.previous, body.count)
  collideShape(body, shape, queue, 0, 1)

  let push = splat(0)
  let twist = splat(0)
  let mass: f32 = 0
  let particleMass: f32 = 0
  let pin = -1
  for (let i = 0; i < body.count; i++) {
    if (body.inverseMasses[i] === 0) pin = i
    if (!anyBits(v128.xor(body.positions[i], positions[i])) || body.inverseMasses[i] === 0) continue
    const change = scaled(
      minus(minus(body.positions[i], positions[i]), minus(body.previous[i], previous[i])),
      1 / body.inverseMasses[i],
    )
    push = plus(push, change)
    twist = plus(twist, cross(minus(body.positions[i], toBody.shift), change))
    particleMass = 1 / body.inverseMasses[i]
    mass += particleMass
    if (body.triangleCount > 0 && roomOf(body, i) < Infinity) padBall(ball, body)
  }
  const total: f32 = 1 / ball.inverseMasses[0] + mass
  const kept = splat(1 - mass / total)
  for (let i = 0; mass > 0 && i < body.count; i++) {
    const eased = minus(body.previous[i], previous[i])
    body.positions[i] = mix(plus(positions[i], eased), body.positions[i], kept)
  }
  // The ball's move in this substep, relative to what holds the cloth. Zero for loose cloth, which cannot stop it.
  let move = pin >= 0 || body.pressure > 0 ? minus(ball.positions[0], ball.previous[0]) : splat(0)
  if (pin >= 0) move = minus(move, minus(body.positions[pin], body.previous[pin]))
  ball.positions[0] = along(ball.positions[0], push, -hysteresis(dot(move, unit(push)) / ball.substep) / total)
  if (mass > 0) {
    const patch = fmax(mass, (ball.thickness * ball.thickness * particleMass) / (body.cell * body.cell))
    const stopping = dot(move, move) / (2 * STOPPING_DISTANCE * ball.inverseMasses[0])
    // Around a ball, threads under tension dip by λ w · cell / radius in a substep, which is what the ball pushes back.
    const dip = fmax(length(push) / mass, stopping / patch)
    ball.tension += (BALL_TENSION * dip * fmax(ball.thickness, body.cell)) / (body.cell * body.cell)
  }
  recoil.twist = twist
  recoil.mass = mass
}

/** Cloth cannot hold a ball off what lies under both. So a ball that squeezes cloth keeps that much farther from things. */
function padBall(ball: Body, cloth: Body): void {
  ball.thickness = fmax(ball.thickness, ball.cell + cloth.thickness)
  ball.compressedAt = ball.serial
}

/** Cloth pushes harder while it is being stretched than while it springs back (Hunt and Crossley 1975). */
function hysteresis(sinkingSpeed: f32): f32 {
  return 1 + clamp(sinkingSpeed / HYSTERESIS_SPEED, -MAX_HYSTERESIS, MAX_HYSTERESIS)
}
