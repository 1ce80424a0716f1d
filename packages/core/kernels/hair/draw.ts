// Reads the strands out.
import { Points } from '../lib/arrays'
import { max, min, minus, mix, plus, splat } from '../lib/lanes'
import { withW } from '../lib/point'
import { inverse, product, rotate } from '../lib/quaternion'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { StrandNode } from './node'
import { Bundle, Hair } from './records/hair'

/** Copies the guides to the body's particles. */
export function publishHair(hair: Hair): void {
  for (let b = 0; b < hair.levelStart(1); b++) {
    const bundle = hair.bundle(b)
    const positions = hair.body.positions
    const first = hair.firstPoint(bundle, 0)
    const second = hair.firstPoint(bundle, 1)
    const third = hair.firstPoint(bundle, 2)
    const fourth = hair.firstPoint(bundle, 3)
    for (let j = 0; j <= hair.tip; j++) {
      const place = bundle.node(j).place
      // Spare lanes come first, since they hold no wisps, and are written over.
      positions[fourth + j] = row3(place.x, place.y, place.z, splat(0))
      positions[third + j] = row2(place.x, place.y, place.z, splat(0))
      positions[second + j] = row1(place.x, place.y, place.z, splat(0))
      positions[first + j] = row0(place.x, place.y, place.z, splat(0))
    }
  }
}

/** Fills `out` as `HairDrawTarget` says: the two corners of the box, the turns, and then the strands. */
export function drawHair(hair: Hair, out: Points, pivot: Points, blend: f32): void {
  const strandCount = 1 << (2 * hair.levelCount - 2)
  const turns = out.from(2)
  const strands = turns.from(hair.body.count)
  out[0] = splat(Infinity)
  out[1] = splat(-Infinity)
  for (let guide = 0; guide < hair.guideCount; guide++) {
    const bundle = hair.bundle(guide >> 2)
    const lane = guide & 3
    for (let j = 0; j <= hair.tip; j++) {
      const frame = product(inverse(hair.turn), bundle.node(j).frame.quaternion(lane))
      turns[guide * hair.pointCount + j] = product(frame, inverse(bundle.style(j).frame.quaternion(lane)))
    }
    drawWisp(hair, bundle, lane, guide, strands.from(guide * strandCount * hair.pointCount), out, pivot[0], blend)
  }
}

/** Draws wisp `index` of its level, up to where it splits, in all the strands that it stands for. */
function drawWisp(
  hair: Hair,
  bundle: Bundle,
  lane: i32,
  index: i32,
  strands: Points,
  box: Points,
  pivot: v128,
  blend: f32,
): void {
  const count = 1 << (2 * (hair.levelCount - 1 - bundle.level))
  const children = hair.bundle(hair.levelStart(bundle.level + 1) + index)
  const last = count > 1 ? children.anchor : hair.tip
  for (let j = bundle.parent ? bundle.anchor + 1 : 0; j <= last; j++) {
    const place = plus(seenFromHead(hair, bundle.node(j), lane, blend), pivot)
    box[0] = min(box[0], place)
    box[1] = max(box[1], place)
    for (let k = 0; k < count; k++) strands[k * hair.pointCount + j] = withW(place, f32(bundle.level))
  }
  for (let k = 0; last < hair.tip && k < 4; k++)
    drawWisp(hair, children, k, 4 * index + k, strands.from(k * (count >> 2) * hair.pointCount), box, pivot, blend)
}

function seenFromHead(hair: Hair, node: StrandNode, lane: i32, blend: f32): v128 {
  const from = rotate(inverse(hair.startTurn), minus(node.started.point(lane), hair.startShift))
  return mix(from, rotate(inverse(hair.turn), minus(node.place.point(lane), hair.shift)), splat(blend))
}
