// Keeps strands at their length.
import {
  all,
  below,
  choose,
  least,
  minus,
  minusTimes,
  over,
  plus,
  plusTimes,
  positive,
  root,
  TINY,
  times,
  within,
} from '../lib/lanes'
import { scaled } from '../lib/point'
import { Bundle, Hair } from './records/hair'
import { Vectors } from './vectors'

/** The most tension that is carried into the next substep, as λ w / length. */
const MOST_TENSION: f32 = 40
/** The share of its length by which a segment is corrected at most, so that the linear solve stays near the truth. */
const MOST_ERROR: f32 = 1

const direction: Vectors = changetype<Vectors>(memory.data(48, 16))
const pull: Vectors = changetype<Vectors>(memory.data(48, 16))

/**
 * The thread solver of springs/threads.ts, on strands that already lie in lanes. `bend` has applied the tension of the
 * last substep, so this finds only its change, and four substeps hold what would take a thread dozens.
 */
export function solveStrands(hair: Hair, bundle: Bundle): void {
  let shared = all(0)
  let pivot = all(0)
  let residual = all(0)
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const row = hair.row(j)
    const style = bundle.style(j)
    row.tangent.setDifference(bundle.node(j).place, bundle.node(j - 1).place)
    const error = least(minus(row.tangent.normalize(), style.length), scaled(style.length, MOST_ERROR))
    const offDiagonal = times(shared, row.tangent.dot(hair.row(j - 1).tangent))
    row.near = times(offDiagonal, pivot)
    residual = plusTimes(error, row.near, residual)
    pivot = over(all(1), minusTimes(plus(shared, style.inverseMass), offDiagonal, row.near))
    row.solution = times(residual, pivot)
    shared = style.inverseMass
  }
  let carried = all(0)
  pull.fill(all(0))
  for (let j = hair.tip; j > bundle.anchor; j--) {
    const row = hair.row(j)
    const node = bundle.node(j)
    const style = bundle.style(j)
    const multiplier = plus(row.solution, carried)
    direction.setAlong(pull, row.tangent, f32x4.neg(multiplier))
    node.place.addScaled(direction, style.inverseMass)
    pull.setScaled(row.tangent, multiplier)
    carried = times(multiplier, row.near)
    const bound = scaled(times(style.mass, style.length), MOST_TENSION)
    node.tension = within(plus(node.tension, multiplier), f32x4.neg(bound), bound)
  }
}

/**
 * Removes what contacts and the linear solve have left: from the root on, each node is put at its exact distance from
 * the last, on the outside of the plane of its nearest collider. This changes no velocity.
 */
export function trim(hair: Hair, bundle: Bundle): void {
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const node = bundle.node(j)
    const from = bundle.node(j - 1).place
    const style = bundle.style(j)
    direction.setDifference(node.place, from)
    // A node that lies on the one before needs some way to go.
    direction.y = minus(direction.y, all(1e3 * TINY))
    direction.normalize()
    const rise = direction.dot(node.normal)
    const needed = least(times(minus(node.level, from.dot(node.normal)), style.inverseLength), all(1))
    const sunk = below(rise, needed)
    if (v128.any_true(sunk)) raise(node.normal, rise, choose(sunk, needed, rise), sunk)
    direction.setAlong(from, direction, style.length)
    pull.setDifference(direction, node.place)
    node.previous.add(pull)
    node.place.copy(direction)
  }
}

/** Turns `direction` towards a normal, from one cosine to another. */
function raise(normal: Vectors, cosine: v128, wanted: v128, lanes: v128): void {
  pull.setAlong(direction, normal, f32x4.neg(cosine))
  pull.normalize()
  pull.setScaled(pull, root(positive(minusTimes(all(1), wanted, wanted))))
  pull.addScaled(normal, wanted)
  direction.take(v128.and(lanes, below(all(0.5), pull.normalize())), pull)
}
