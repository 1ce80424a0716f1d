// The adaptive wisp tree (Bertails et al. 2003). Wisps unzip from the tips where acceleration times radius passes a
// threshold, and zip up from the roots once they are calm and lie together.
//
// A wisp that has split goes on being simulated, so that the part above feels its weight. After each step it is put at
// the mean of its children.
import { Floats } from '../lib/arrays'
import { max, splat } from '../lib/lanes'
import { scaled, xOf } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { laneOf } from './build'
import { NODE_BYTES, StrandNode } from './node'
import { Bundle, Hair } from './records/hair'
import { trim } from './trim'
import { Vectors } from './vectors'

/** m/s² at which the tip of a guide splits. Wisps are narrower towards the root, and half as wide at each level. */
const SPLIT_ACCELERATION: f32 = 4
/** The threshold doubles with each such share of the finest nodes that is active, so detail goes where it counts most. */
const DOUBLING_SHARE: f32 = 0.035
/** Wisps merge below this share of the threshold. */
const HYSTERESIS: f32 = 0.6
/** 1/s at which agitation fades, and at which calm wisps are drawn together. */
const FADING: f32 = 8
const COHESION: f32 = 15
/** Segments within which wisps lie when they merge: too little to see. */
const MERGE_DISTANCE: f32 = 0.03
/** A wisp zips and unzips its whole length in no fewer steps. */
const ZIP_STEPS: i32 = 8

const change: Vectors = changetype<Vectors>(memory.data(48, 16))

/** Ends a step: each parent takes the mean of its children. */
export function gatherWisps(hair: Hair): void {
  for (let b = hair.levelStart(hair.levelCount) - 1; b >= 0; b--) {
    const bundle = hair.bundle(b)
    const parent = bundle.parent
    if (bundle.pushed) trim(hair, bundle)
    for (let j = bundle.anchor + 1; parent && j <= hair.tip; j++) {
      takeMean(parent.node(j), bundle.lane, bundle.node(j))
      if (!hair.adaptive) takePlane(parent.node(j), bundle.lane, bundle.node(j))
      parent.pushed = true
    }
  }
}

function takeMean(parent: StrandNode, lane: i32, children: StrandNode): void {
  parent.place.setPoint(lane, children.place.mean())
  parent.previous.setPoint(lane, children.previous.mean())
  parent.frame.setQuaternion(lane, children.frame.quaternion(0))
}

/** A parent that is not simulated has met no collider. */
function takePlane(parent: StrandNode, lane: i32, children: StrandNode): void {
  parent.normal.setPoint(lane, children.normal.point(0))
  changetype<Floats>(changetype<usize>(parent) + offsetof<StrandNode>('level'))[lane] = xOf(children.level)
}

export function adaptWisps(hair: Hair): void {
  const guidePoints = hair.guideCount * hair.pointCount
  const finest = guidePoints << (2 * hair.levelCount - 2)
  if (!hair.adaptive) {
    hair.active = finest
    return
  }
  for (let b = 0, end = hair.levelStart(hair.levelCount - 1); b < end; b++) measureAgitation(hair, hair.bundle(b))
  const threshold = SPLIT_ACCELERATION * doubled(f32(max(hair.active - guidePoints, 0)) / f32(finest) / DOUBLING_SHARE)
  hair.active = guidePoints
  for (let b = hair.levelStart(1), end = hair.levelStart(hair.levelCount); b < end; b++) {
    const bundle = hair.bundle(b)
    if (changetype<Bundle>(bundle.parent).anchor === hair.tip) continue
    adapt(hair, bundle, b, threshold * f32(1 << (bundle.level - 1)))
    hair.active += 3 * (hair.tip - bundle.anchor)
  }
}

/** Close to 2 to this power. */
function doubled(power: f32): f32 {
  return reinterpret<f32>(i32((power + 127) * f32(1 << 23)))
}

function measureAgitation(hair: Hair, bundle: Bundle): void {
  const timeStep = hair.forces.timeStep
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const node = bundle.node(j)
    change.setDifference(node.place, node.previous)
    change.setDifference(change, node.startMove)
    const acceleration = scaled(change.length(), 1 / (hair.body.substep * timeStep))
    node.agitation = max(acceleration, scaled(node.agitation, 1 / (1 + FADING * timeStep)))
  }
}

/** The parent's acceleration at a node, times its radius there as a share of that at the tip. */
function splitMeasure(bundle: Bundle, index: i32): f32 {
  const reach = xOf(bundle.style(index).reach)
  return xOf(laneOf(changetype<Bundle>(bundle.parent).node(index).agitation, bundle.lane)) * reach
}

function adapt(hair: Hair, bundle: Bundle, index: i32, threshold: f32): void {
  const parent = changetype<Bundle>(bundle.parent)
  const stride = (hair.tip + ZIP_STEPS - 1) / ZIP_STEPS
  const before = bundle.anchor
  for (let k = 0; k < stride && bundle.anchor > parent.anchor && splitMeasure(bundle, bundle.anchor) > threshold; k++) {
    inherit(bundle, bundle.anchor--)
    inherit(bundle, bundle.anchor)
  }
  if (bundle.anchor < before) return

  // Wisps cannot merge past the place where their own children begin.
  let limit = hair.tip
  if (bundle.level < hair.levelCount - 1) {
    const children = hair.levelStart(bundle.level + 1) + 4 * (index - hair.levelStart(bundle.level))
    for (let k = 0; k < 4; k++) limit = min(limit, hair.bundle(children + k).anchor)
  }
  for (let j = before + 1; j <= hair.tip && splitMeasure(bundle, j) < HYSTERESIS * threshold; j++) {
    drawTogether(hair, bundle.node(j))
    if (j === bundle.anchor + 1 && j <= min(limit, before + stride) && lieOnParent(hair, bundle, j)) bundle.anchor = j
    bundle.pushed = true
  }
  if (bundle.pushed) trim(hair, bundle)
}

/** Children begin exactly as their parent is, so nothing is seen to change. */
function inherit(bundle: Bundle, index: i32): void {
  const from = changetype<Floats>(changetype<Bundle>(bundle.parent).node(index)).from(bundle.lane)
  const to = changetype<Floats>(bundle.node(index))
  for (let k = 0; k < NODE_BYTES >> 2; k += 4) to.setFour(k, from.splat(k))
}

function drawTogether(hair: Hair, node: StrandNode): void {
  const rate = COHESION * hair.forces.timeStep
  const share = splat(rate / (1 + rate))
  setWay(node.previous, node.previous.mean())
  node.previous.addScaled(change, share)
  setWay(node.place, node.place.mean())
  node.place.addScaled(change, share)
}

/** Whether all four wisps lie on their parent at a node, at both ends of the step. */
function lieOnParent(hair: Hair, bundle: Bundle, index: i32): bool {
  const node = bundle.node(index)
  const parent = changetype<Bundle>(bundle.parent).node(index)
  const now = setWay(node.place, parent.place.point(bundle.lane))
  return maxLane(max(now, setWay(node.started, parent.started.point(bundle.lane)))) < MERGE_DISTANCE * hair.segment
}

/** Leaves in `change` the way from four points to one, and returns its length. */
function setWay(from: Vectors, to: v128): v128 {
  change.fill(to)
  change.setDifference(change, from)
  return change.length()
}
