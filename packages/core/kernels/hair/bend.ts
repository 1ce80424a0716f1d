// Bending and twist of Cosserat rods. A joint whose frames are a turn ε away from its natural curl exerts K ε.
//
// Twist has next to no inertia, so a tridiagonal solve turns each segment about itself until those torques balance.
// What is left bends. It joins gravity and the last substep's tension in a force f, and the nodes take an implicit step,
//   (M + h² H) Δx = h² f
// H is pentadiagonal and the same for x, y and z. It only has to be near the true stiffness, since at rest f = 0.
import { all, minus, minusTimes, over, plus, plusTimes, positive, signed, times, within } from '../lib/lanes'
import { scaled } from '../lib/point'
import { ROW_BYTES } from './node'
import { Bundle, Hair } from './records/hair'
import { Turns, Vectors } from './vectors'

/** Radians by which a segment may twist in a substep. */
const MOST_TWIST: f32 = 0.6
/** The inertia of twist, as a share of a joint's stiffness. It keeps a straight strand's tip from chattering. */
const TWIST_DRAG: f32 = 0.02

const error: Turns = changetype<Turns>(memory.data(64, 16))
const gravity: Vectors = changetype<Vectors>(memory.data(48, 16))
const couple: Vectors = changetype<Vectors>(memory.data(48, 16))
const pull: Vectors = changetype<Vectors>(memory.data(48, 16))

export function bend(hair: Hair, bundle: Bundle): void {
  memory.fill(changetype<usize>(hair.row(bundle.anchor - 1)), 0, 2 * ROW_BYTES)
  measureJoints(hair, bundle)
  eliminateTwist(hair, bundle)
  twist(hair, bundle)
  gatherForces(hair, bundle)
  eliminateMoves(hair, bundle)
  for (let j = hair.tip; j > bundle.anchor; j--) {
    const row = hair.row(j)
    row.move.setScaled(row.move, row.pivot)
    row.move.addScaled(hair.row(j + 1).move, row.near)
    row.move.addScaled(hair.row(j + 2).move, row.far)
    bundle.node(j).place.add(row.move)
  }
}

function measureJoints(hair: Hair, bundle: Bundle): void {
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const node = bundle.node(j)
    const row = hair.row(j)
    row.tangent.setDifference(node.place, bundle.node(j - 1).place)
    row.tangent.normalize()
    row.cosine = row.tangent.dot(hair.row(j - 1).tangent)
    node.frame.aim(row.tangent)
  }
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const style = bundle.style(j)
    error.setProduct(bundle.node(j - 1).frame, style.curl)
    error.setInverse(error)
    error.setProduct(bundle.node(j).frame, error)
    hair.row(j).torque.setScaled(error.axis, signed(plus(style.stiffness, style.stiffness), error.w))
  }
}

function eliminateTwist(hair: Hair, bundle: Bundle): void {
  let near = all(0)
  let coupling = all(0)
  let residual = all(0)
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const row = hair.row(j)
    const next = hair.row(j + 1)
    const ahead = bundle.style(j + 1).stiffness
    const diagonal = plusTimes(ahead, bundle.style(j).stiffness, all(1 + TWIST_DRAG))
    const pivot = over(all(1), minusTimes(diagonal, coupling, near))
    residual = plusTimes(minus(next.torque.dot(row.tangent), row.torque.dot(row.tangent)), near, residual)
    coupling = times(ahead, next.cosine)
    row.near = near = times(coupling, pivot)
    row.solution = times(residual, pivot)
  }
}

function twist(hair: Hair, bundle: Bundle): void {
  let angle = all(0)
  for (let j = hair.tip; j > bundle.anchor; j--) {
    const row = hair.row(j)
    angle = within(plusTimes(row.solution, row.near, angle), all(-MOST_TWIST), all(MOST_TWIST))
    row.torque.addScaled(row.tangent, times(angle, bundle.style(j).stiffness))
    hair.row(j + 1).torque.addScaled(row.tangent, f32x4.neg(times(angle, bundle.style(j + 1).stiffness)))
    const half = scaled(angle, 0.5)
    const q = bundle.node(j).frame
    q.set(plusTimes(q.x, q.y, half), minusTimes(q.y, q.x, half), plusTimes(q.z, q.w, half), minusTimes(q.w, q.z, half))
  }
}

/** Leaves each node's force in `move`, and in `solution` how its segment resists a turn: by tension, and by curl. */
function gatherForces(hair: Hair, bundle: Bundle): void {
  gravity.fill(scaled(hair.forces.gravity, hair.body.substep * hair.body.substep))
  pull.fill(all(0))
  let curlAhead = all(0)
  for (let j = hair.tip; j > bundle.anchor; j--) {
    const row = hair.row(j)
    const style = bundle.style(j)
    const tension = bundle.node(j).tension
    row.move.setAlong(pull, gravity, style.mass)
    couple.setDifference(hair.row(j + 1).torque, row.torque)
    couple.setCross(row.tangent, couple)
    pull.setScaled(row.tangent, tension)
    pull.addScaled(couple, style.inverseLength)
    row.move.setDifference(row.move, pull)
    row.move.setScaled(row.move, bundle.agility)
    const curl = times(style.stiffness, minus(all(1), j > bundle.anchor + 1 ? row.cosine : all(1)))
    row.solution = times(plusTimes(positive(tension), plus(curl, curlAhead), style.inverseLength), style.inverseLength)
    curlAhead = curl
  }
}

/** L D Lᵀ, with the forward sweep. `near` and `far` get the entries of −L, and `pivot` the inverse of D. */
function eliminateMoves(hair: Hair, bundle: Bundle): void {
  let nearBefore = all(0)
  let farBefore = all(0)
  let farEarlier = all(0)
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const row = hair.row(j)
    const before = hair.row(j - 1)
    const earlier = hair.row(j - 2)
    const style = bundle.style(j)
    const ahead = hair.row(j + 1).solution
    const diagonal = plus(style.diagonal, plus(row.solution, ahead))
    row.pivot = over(all(1), plusTimes(plusTimes(diagonal, farEarlier, earlier.far), nearBefore, before.near))
    nearBefore = plusTimes(minus(style.near, ahead), farBefore, before.near)
    farEarlier = farBefore
    farBefore = style.far
    row.near = f32x4.neg(times(nearBefore, row.pivot))
    row.far = f32x4.neg(times(style.far, row.pivot))
    row.move.addScaled(before.move, before.near)
    row.move.addScaled(earlier.move, earlier.far)
  }
}
