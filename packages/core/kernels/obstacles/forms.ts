// All that a new shape of an obstacle costs away from cloth: a box for each cluster. A skinned vertex is a blend of its
// images under its joints, so it lies within the images of the boxes that are bound to those joints.
import { Floats, Points } from '../lib/arrays'
import { anyTrue, max, min, minus, plus, splat } from '../lib/lanes'
import { fmax, withW } from '../lib/point'
import { maxLane, squares4 } from '../lib/shuffles'
import { Form, Poser } from '../records/poser'
import { Tree } from '../records/tree'
import { coverImage, emptyBox, farthestApart, uniteBoxes } from './boxes'

/**
 * Subtracts an origin from xyz of some vertices, a multiple of four. Returns −1 if a coordinate was not within ±`most`,
 * and else whether any now differs from `earlier`.
 */
export function centreCoordinates(values: Floats, earlier: Floats, vertexCount: i32, origin: Floats, most: i32): i32 {
  const limit = splat(f32(most))
  let good = i32x4.splat(-1)
  let changed = i32x4.splat(0)
  for (let i = 0; i < 3 * vertexCount; i += 12) {
    // `origin` holds its xyz four times.
    for (let k = 0; k < 12; k += 4) {
      const centred = minus(values.four(i + k), origin.four(k))
      good = v128.and(good, f32x4.le(f32x4.abs(values.four(i + k)), limit))
      changed = v128.or(changed, f32x4.ne(centred, earlier.four(i + k)))
      values.setFour(i + k, centred)
    }
  }
  return anyTrue(v128.not(good)) ? -1 : i32(anyTrue(changed))
}

/** Fits a form's boxes to its coordinates, and measures how far those are from some earlier ones. */
export function fitForm(poser: Poser, tree: Tree, form: Form, earlier: Floats): void {
  const now = form.coordinates
  const shift = form.shift
  let squares = splat(0)
  for (let upper = 0; upper < poser.upperCount; upper++) {
    let low = splat(Infinity)
    let high = splat(-Infinity)
    for (let i = poser.firstParticles[upper], end = poser.firstParticles[upper + 1]; i < end; i += 4) {
      const four = poser.vertices.from(i)
      const a = now.four(3 * four[0])
      const b = now.four(3 * four[1])
      const c = now.four(3 * four[2])
      const d = now.four(3 * four[3])
      low = min(low, min(min(a, b), min(c, d)))
      high = max(high, max(max(a, b), max(c, d)))
      const moves = squares4(
        minus(a, plus(earlier.four(3 * four[0]), shift)),
        minus(b, plus(earlier.four(3 * four[1]), shift)),
        minus(c, plus(earlier.four(3 * four[2]), shift)),
        minus(d, plus(earlier.four(3 * four[3]), shift)),
      )
      squares = max(squares, moves)
    }
    form.boxes[2 * upper] = withW(low, 0)
    form.boxes[2 * upper + 1] = withW(high, 0)
  }
  form.travel = sqrt<f32>(maxLane(squares))
  fitAboveClusters(poser, tree, form.boxes)
}

/** Fits the boxes that are bound to joints. It is needed again only for new coordinates. */
export function fitBones(poser: Poser, coordinates: Floats): void {
  for (let upper = 0; upper < poser.upperCount; upper++) {
    const first = poser.firstBones[upper]
    for (let bone = first; bone < poser.firstBones[upper + 1]; bone++) emptyBox(poser.boneBoxes.from(2 * bone))
    for (let i = poser.firstParticles[upper]; i < poser.firstParticles[upper + 1]; i++) {
      const vertex = poser.vertices[i]
      const place = withW(coordinates.four(3 * vertex), 0)
      for (let k = 4 * vertex; k < 4 * vertex + 4; k++) {
        if (poser.weights[k] === 0) continue
        let bone = first
        while (poser.bones[bone] !== poser.influences[k]) bone++
        const box = poser.boneBoxes.from(2 * bone)
        box[0] = min(box[0], place)
        box[1] = max(box[1], place)
      }
    }
  }
}

/** Fits a form's boxes to its joints, and measures how far those take its vertices from where an earlier form's do. */
export function fitSkinnedForm(poser: Poser, tree: Tree, form: Form, earlier: Form): void {
  let travel: f32 = 0
  for (let upper = 0; upper < poser.upperCount; upper++) {
    const box = form.boxes.from(2 * upper)
    emptyBox(box)
    for (let bone = poser.firstBones[upper], end = poser.firstBones[upper + 1]; bone < end; bone++) {
      const joint = poser.bones[bone]
      const bound = poser.boneBoxes.from(2 * bone)
      coverImage(box, form.joint(joint), bound)
      travel = fmax(travel, farthestApart(earlier.joint(joint), form.joint(joint), form.shift, bound))
    }
  }
  form.travel = travel
  fitAboveClusters(poser, tree, form.boxes)
}

function fitAboveClusters(poser: Poser, tree: Tree, boxes: Points): void {
  for (let upper = poser.upperCount - 1; upper >= 0; upper--) {
    if (poser.firstParticles[upper] < poser.firstParticles[upper + 1]) continue
    const second = poser.upperOf[tree.node(poser.nodeOf[upper]).second]
    uniteBoxes(boxes.from(2 * upper), boxes.from(2 * upper + 2), boxes.from(2 * second))
  }
}
