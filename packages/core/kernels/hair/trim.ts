// Contacts move nodes one by one. This makes a strand of them again: from the root on, each node is put at its exact
// distance from the last, and on the outside of the plane of its nearest collider. No velocity changes.
import { anyTrue, lessThan, min, minus, minusTimes, positive, splat, sqrtLanes, times } from '../lib/lanes'
import { TINY } from '../records/tolerances'
import { Bundle, Hair } from './records/hair'
import { Vectors } from './vectors'

const direction: Vectors = changetype<Vectors>(memory.data(48, 16))
const pull: Vectors = changetype<Vectors>(memory.data(48, 16))

export function trim(hair: Hair, bundle: Bundle): void {
  bundle.pushed = false
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const node = bundle.node(j)
    const from = bundle.node(j - 1).place
    const style = bundle.style(j)
    direction.setDifference(node.place, from)
    // A node that lies on the one before needs some way to go.
    direction.y = minus(direction.y, splat(1e3 * TINY))
    direction.normalize()
    const rise = direction.dot(node.normal)
    const needed = min(times(minus(node.level, from.dot(node.normal)), style.inverseLength), splat(1))
    const sunk = lessThan(rise, needed)
    if (anyTrue(sunk)) raise(node.normal, rise, needed, sunk)
    node.frame.aim(direction)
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
  pull.setScaled(pull, sqrtLanes(positive(minusTimes(splat(1), wanted, wanted))))
  pull.addScaled(normal, wanted)
  direction.take(v128.and(lanes, lessThan(splat(0.5), pull.normalize())), pull)
}
